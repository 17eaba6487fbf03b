import { fromBinary, type JsonObject } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { type TxResponse, TxResponseSchema } from "../../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import { TxMsgDataSchema } from "../../generated/cosmos/base/abci/v1beta1/result_pb.ts";
import type { Session } from "../session.ts";

/** A transaction's result, with its messages' `responses` decoded from `data`. */
export function txResponseJson(session: Session, response: TxResponse): JsonObject {
  const { registry } = session;
  const { msgResponses } = fromBinary(TxMsgDataSchema, Buffer.from(response.data, "hex"));
  return {
    ...(toProtoJson(TxResponseSchema, response, registry) as JsonObject),
    responses: msgResponses.map((packed) => toProtoJson(AnySchema, packed, registry)),
  };
}
