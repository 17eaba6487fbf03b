import { provenanceOf } from "../../app/provenance.ts";
import { implement } from "../../app/service.ts";
import { toHex } from "../../encoding/binary.ts";
import { geometryEvent } from "../../generated/geo/events.ts";
import { Msg } from "../../generated/weft/geo/v1/tx_pb.ts";
import { nameOf, storeGeometry } from "./keeper.ts";

export const msgs = implement(Msg, {
  storeGeometry(context, message) {
    const signer = context.bech32(context.address(message.signer, "signer"));
    const { record, isFirst } = storeGeometry(context, { ...message, signer }, provenanceOf(context));
    const { uri, hash, type } = record;
    context.emit(geometryEvent, {
      uri,
      hash: toHex(hash),
      type: nameOf(type),
      signer,
      first: String(isFirst),
    });
    return { uri, hash };
  },
});
