import { create } from "@bufbuild/protobuf";
import { packAny } from "../../../src/encoding/any.ts";
import { MsgUpdateClientSchema } from "../../../src/generated/ibc/core/client/v1/tx_pb.ts";
import {
  type Header,
  HeaderSchema,
} from "../../../src/generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { Mirror } from "../../simulate/mirror.ts";
import type { Rig } from "./rig.ts";

export async function ibc(rig: Rig): Promise<void> {
  const { world, signer } = rig;
  const mirror = new Mirror(300);
  const { client_id: clientId } = await rig.send([mirror.createClient(world)], "create_client");
  const update = (header: Header) =>
    create(MsgUpdateClientSchema, { signer, clientId, clientMessage: packAny(HeaderSchema, header) });
  const header = mirror.header(world, clientId);
  await rig.time("an IBC header that 300 validators signed", [update(header)]);
  for (const vote of header.signedHeader?.commit?.signatures ?? []) {
    Object.assign(vote, {
      blockIdFlag: 1,
      validatorAddress: new Uint8Array(),
      signature: new Uint8Array(),
      timestamp: undefined,
    });
  }
  await rig.time("an IBC header that 300 validators did not sign", [update(header)], { fails: /./ });
}
