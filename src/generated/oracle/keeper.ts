// Generated from specs/modules/oracle.md by weft-spec. Do not edit.

import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import type { OracleFunction, Request } from "../weft/oracle/v1/types_pb.ts";

/** For the module that runs state machines. */
export interface OracleKeeper {
  /** `code` is a stored graph's hash or URI. */
  registerMachine(context: Context, curator: Address, payer: Address, poolId: bigint, code: string): OracleFunction;
  /** The requester also makes up what the function's bond lacks. */
  requestStep(context: Context, functionId: bigint, requester: Address, input: string): bigint;
  retire(context: Context, functionId: bigint): void;
  findFunction(context: Context, id: bigint): OracleFunction | undefined;
  isOpen(context: Context, requestId: bigint): boolean;
  /** Called at the end of a block for each step that ends. It must not throw. */
  onStep(listener: (context: Context, curator: Address, request: Request) => void): void;
}
