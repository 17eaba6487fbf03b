import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { DataKeeper } from "../../generated/data/keeper.ts";
import { invalidCode, notFound } from "../../generated/oracle/errors.ts";
import { DataKind } from "../../generated/weft/data/v1/types_pb.ts";
import { FunctionKind, type OracleFunction } from "../../generated/weft/oracle/v1/types_pb.ts";
import type { Staked } from "./pools.ts";
import { functions } from "./state.ts";

export type Data = Pick<DataKeeper, "resolve">;

export function requireFunction(context: Context, id: bigint): Staked<OracleFunction> {
  const found = functions.get(context, id);
  if (!found) throw new ChainError(notFound, `function ${id}`);
  return found as Staked<OracleFunction>;
}

/** The URI of code, which must be on the chain for every oracle to read. */
export function codeUri(context: Context, data: Data, kind: FunctionKind, id: string): string {
  const record = data.resolve(context, id);
  if (kind === FunctionKind.SPARQL && record.kind === DataKind.RAW) return record.uri;
  if (kind === FunctionKind.STATE_MACHINE && record.kind === DataKind.GRAPH) return record.uri;
  throw new ChainError(invalidCode, "a query is stored raw data, and a state machine a stored graph");
}
