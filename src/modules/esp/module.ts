import { defineModule, genesis, need } from "../../app/module.ts";
import { importProvenance } from "../../app/provenance.ts";
import { UserError } from "../../encoding/user-error.ts";
import { GenesisStateSchema } from "../../generated/weft/esp/v1/genesis_pb.ts";
import { MsgReportResultSchema } from "../../generated/weft/esp/v1/tx_pb.ts";
import { shortUri } from "./identifiers.ts";
import { addResult, addVersion, capabilityType, type Keepers, readReport, requireVersion } from "./keeper.ts";
import { createMsgs } from "./msgs.ts";
import { projection } from "./projection.ts";
import { createQueries } from "./queries.ts";
import { results, state, versions } from "./state.ts";

function requireUri(listed: { uri: string }, added: { uri: string }): void {
  if (listed.uri !== added.uri) throw new UserError(`the URI of "${listed.uri}" must be ${added.uri}`);
}

const createGenesis = (keepers: Keepers) =>
  genesis({
    schema: GenesisStateSchema,

    import(context, state) {
      for (const version of state.versions) {
        requireUri(version, addVersion(context, keepers, version, importProvenance(version)));
      }
      for (const result of state.results) {
        requireUri(
          result,
          addResult(context, readReport(context, keepers, result), importProvenance(result)),
        );
      }
    },

    export: (context) => ({ versions: [...versions.values(context)], results: [...results.values(context)] }),
  });

export const espModule = defineModule<Keepers>({
  name: "esp",
  state,
  projection,
  needs: {
    group: need("group"),
    action: need("action"),
    data: need("data"),
    geo: need("geo"),
    schema: need("schema"),
  },
  create({ keepers }) {
    keepers.action.registerKind({
      type: capabilityType,
      accepts: [MsgReportResultSchema],
      check: (context, parameters) => shortUri(requireVersion(context, parameters)),
    });
    return { services: [createMsgs(keepers), createQueries(keepers)], genesis: createGenesis(keepers) };
  },
});
