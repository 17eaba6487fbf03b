import type { Timestamp } from "@bufbuild/protobuf/wkt";
import { graphRule, type Projection, tableRule } from "../../app/projection.ts";
import { accountUri, describe, iri, literal, term } from "../../encoding/rdf/terms.ts";
import { timeFromWire } from "../../encoding/time.ts";
import { formatTime } from "../../encoding/time-text.ts";
import { sql } from "../../generated/sql/contract_sql.ts";
import { ProcessingState } from "../../generated/weft/contract/v1/types_pb.ts";
import type { StoredContract } from "./records.ts";
import { contracts } from "./state.ts";

const timeCell = (time: Timestamp | undefined): string | null =>
  time ? formatTime(timeFromWire(time)) : null;

function rowOf({ address, creator, code, state, terms, failure, ...contract }: StoredContract) {
  return {
    address,
    creator,
    arbiter: terms.arbiter,
    pool_id: terms.poolId,
    capabilities: terms.capabilities,
    code,
    state: state || null,
    processing_state: ProcessingState[contract.processingState],
    next_transition_time: timeCell(contract.nextTransitionTime),
    window_end: timeCell(contract.windowEnd),
    challenger: contract.challenge?.challenger ?? null,
    failure: failure ? `${failure.codespace}/${failure.code}` : null,
  };
}

const triplesOf = ({ address, creator, code, state, terms, processingState }: StoredContract): string =>
  describe(iri(accountUri(address)), [
    [term("rdf", "type"), term("xrn", "Contract")],
    [term("xrn", "creator"), iri(accountUri(creator))],
    [term("xrn", "arbiter"), iri(accountUri(terms.arbiter))],
    [term("xrn", "code"), iri(code)],
    [term("xrn", "state"), state ? iri(state) : undefined],
    [term("xrn", "processingState"), literal(ProcessingState[processingState])],
  ]);

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: contracts,
      table: "contract",
      where: (id) => ({ id }),
      rows: (_, contract) => [rowOf(contract as StoredContract)],
    }),
  ],
  graphs: [
    graphRule({
      collection: contracts,
      triples: (_, contract) => [{ triples: triplesOf(contract as StoredContract) }],
    }),
  ],
};
