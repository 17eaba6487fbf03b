// Generated from specs/modules/data.md by weft-spec. Do not edit.

import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import type { Triple } from "../../encoding/rdf/canonical-graph.ts";
import type { DataRecord } from "../weft/data/v1/types_pb.ts";

export interface DataKeeper {
  /** Of a hash's records, the first in the order of `DataKind`: stored content comes before tracked. */
  find(context: Context, hash: Uint8Array): DataRecord | undefined;
  /** The same for a hash in hex, or the record of a URI. Refuses any other text, and unknown content. */
  resolve(context: Context, id: string): DataRecord;
  /** The triples of a stored graph, for gas by the byte. Refuses a record of another kind. */
  triples(context: Context, record: DataRecord): Triple[];
  /** Checks and stores canonical N-Triples in the name of an address that the caller vouches for. */
  storeGraph(context: Context, signer: Address, ntriples: string): DataRecord;
}
