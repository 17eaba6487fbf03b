import { defineModule, genesis } from "../../app/module.ts";
import { importProvenance } from "../../app/provenance.ts";
import { equalBytes } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { GenesisStateSchema } from "../../generated/weft/geo/v1/genesis_pb.ts";
import { keeper, storeGeometry } from "./keeper.ts";
import { msgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { queries } from "./queries.ts";
import { geometries, state } from "./state.ts";

const geoGenesis = genesis({
  schema: GenesisStateSchema,

  import(context, state) {
    for (const { record, ewkb } of state.geometries) {
      if (!record) throw new UserError("a geometry has no record");
      const signer = context.bech32(context.address(record.signer, "signer"));
      const stored = storeGeometry(context, { signer, type: record.type, ewkb }, importProvenance(record));
      if (!stored.isFirst) throw new UserError(`${record.uri} is listed twice`);
      if (stored.record.uri !== record.uri || !equalBytes(stored.record.hash, record.hash)) {
        throw new UserError(`the hash or URI of ${record.uri} does not match its bytes and height`);
      }
    }
  },

  export: (context) => ({ geometries: [...geometries.values(context)] }),
});

export const geoModule = defineModule({
  name: "geo",
  state,
  projection,
  create: () => ({ keeper, services: [msgs, queries], genesis: geoGenesis }),
});
