import { toJson } from "@bufbuild/protobuf";
import { type Timestamp, TimestampSchema } from "@bufbuild/protobuf/wkt";
import { hashBytes } from "../encoding/content-id.ts";
import { iri, type Statement, term, transactionUri, typed } from "../encoding/rdf/terms.ts";
import { timeToWire } from "../encoding/time.ts";
import { UserError } from "../encoding/user-error.ts";
import type { Context } from "./context.ts";
import type { Row } from "./projection.ts";

/** When a record was made. It is kept in the state, so that an index needs nothing else. */
export interface Provenance {
  readonly height: bigint;
  readonly time?: Timestamp;
  /** Empty outside a transaction. */
  readonly txHash: Uint8Array;
}

export const provenanceOf = ({ block, transaction }: Context): Provenance => ({
  height: block.height,
  time: timeToWire(block.time),
  txHash: transaction?.hash ?? new Uint8Array(),
});

/** The provenance of a record in a genesis file, refused if an index could not hold it. */
export function importProvenance({ height, time, txHash }: Provenance): Provenance {
  if (height >= 1n << 63n) throw new UserError(`the height ${height} is too great`);
  if (txHash.length === 0 || txHash.length === hashBytes) return { height, time, txHash };
  throw new UserError(`a transaction's hash has ${hashBytes} bytes, not ${txHash.length}`);
}

/** The columns `height` and `tx`. */
export const provenanceRow = ({ height, txHash }: Provenance): Row => ({
  height,
  tx: txHash.length > 0 ? txHash : null,
});

export const provenanceStatements = ({ height, time, txHash }: Provenance): Statement[] => [
  [term("xrn", "height"), typed(height, "integer")],
  [term("xrn", "time"), time && typed(toJson(TimestampSchema, time) as string, "dateTime")],
  [term("xrn", "tx"), txHash.length > 0 ? iri(transactionUri(height, txHash)) : undefined],
];
