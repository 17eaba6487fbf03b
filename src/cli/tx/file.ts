import type { DescMessage, MessageShape } from "@bufbuild/protobuf";
import type { CompleteTx } from "../../client/transaction.ts";
import { parseJson } from "../../encoding/json-text.ts";
import { fromProtoJson } from "../../encoding/proto-json.ts";
import { readTextFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { TxSchema } from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { naming } from "../arguments.ts";
import type { Session } from "../session.ts";

export function readMessageFile<Schema extends DescMessage>(
  session: Session,
  schema: Schema,
  path: string,
): MessageShape<Schema> {
  const json = parseJson(readTextFile(path), path);
  return naming(path, () => fromProtoJson(schema, json, session.registry));
}

/** Reads a transaction as --generate-only and `tx sign` print it, from a file or from standard input for "-". */
export function readTxFile(session: Session, path: string): CompleteTx {
  const tx = readMessageFile(session, TxSchema, path);
  if (tx.body && tx.authInfo) return tx as CompleteTx;
  throw new UserError(
    `${path}: expected a transaction with "body" and "auth_info", as --generate-only prints`,
  );
}
