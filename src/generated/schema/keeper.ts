// Generated from specs/modules/schema.md by weft-spec. Do not edit.

import type { Context } from "../../app/context.ts";
import type { DataRecord } from "../weft/data/v1/types_pb.ts";
import type { Term, Violation } from "../weft/schema/v1/types_pb.ts";

export interface SchemaKeeper {
  /** The class with an id or URI or, among the terms of `owner`, a name. Refuses any other text. */
  requireClass(context: Context, reference: string, owner?: string): Term;
  /** The ways in which a stored graph fails a class: none, if it satisfies it. */
  check(context: Context, graph: DataRecord, target: Term): Violation[];
}
