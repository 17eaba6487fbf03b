import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { timeToWire } from "../../encoding/time.ts";
import type { AuthKeeper } from "../../generated/auth/keeper.ts";
import { gasPerRequest, requestsPerBlock } from "../../generated/oracle/constants.ts";
import { bondTooLow, tooFewOracles } from "../../generated/oracle/errors.ts";
import { functionEvent, requestEvent } from "../../generated/oracle/events.ts";
import type { OracleKeeper } from "../../generated/oracle/keeper.ts";
import {
  FunctionKind,
  type OracleFunction,
  OracleFunctionSchema,
  Phase,
  RequestSchema,
} from "../../generated/weft/oracle/v1/types_pb.ts";
import { codeUri, type Data, requireFunction } from "./functions.ts";
import { availableOracles, requirePool, type Staked } from "./pools.ts";
import { changeRequest, isOpen, saveRequest } from "./requests.ts";
import { advance } from "./rounds.ts";
import { settle } from "./settlement.ts";
import { functionIds, functions, requestIds, requests, schedule } from "./state.ts";
import { type Bank, Treasury, unitsOf } from "./treasury.ts";

export interface Keepers {
  readonly auth: Pick<AuthKeeper, "moduleAddress">;
  readonly bank: Bank;
  readonly data: Data;
}

type StepListener = Parameters<OracleKeeper["onStep"]>[0];
type Draft = Pick<OracleFunction, "poolId" | "kind" | "code">;

export class Keeper implements OracleKeeper {
  readonly treasury: Treasury;
  readonly #listeners: StepListener[] = [];

  constructor(private readonly keepers: Keepers) {
    this.treasury = new Treasury(keepers.bank);
  }

  register(
    context: Context,
    owner: Address,
    payer: Address,
    { poolId, kind, code: codeId }: Draft,
  ): OracleFunction {
    const code = codeUri(context, this.keepers.data, kind, codeId);
    const id = functionIds.next(context);
    const curator = context.bech32(owner);
    const added = create(OracleFunctionSchema, { id, curator, poolId, kind, code, stake: {} });
    this.topUp(context, added as Staked<OracleFunction>, payer);
    context.emit(functionEvent, { function_id: id, curator, pool_id: poolId, code });
    return added;
  }

  /** Brings a function's bond up to its pool's. */
  topUp(context: Context, bonded: Staked<OracleFunction>, payer: Address): void {
    const lacking =
      unitsOf(requirePool(context, bonded.poolId).terms.functionBond) - unitsOf(bonded.stake.bond);
    this.treasury.bond(context, bonded.stake, payer, lacking > 0n ? lacking : 0n);
    functions.set(context, bonded.id, bonded);
  }

  retire(context: Context, functionId: bigint): void {
    const retired = requireFunction(context, functionId);
    retired.stake.leaving = true;
    this.treasury.release(context, retired.stake, retired.curator);
    functions.set(context, functionId, retired);
  }

  request(context: Context, requested: Staked<OracleFunction>, payer: Address, inputId: string): bigint {
    const { id: functionId, poolId, stake } = requested;
    const pool = requirePool(context, poolId);
    if (stake.leaving || unitsOf(stake.bond) < unitsOf(pool.terms.functionBond)) {
      throw new ChainError(
        bondTooLow,
        `function ${functionId} has been ${stake.leaving ? "retired" : "slashed"}`,
      );
    }
    const available = availableOracles(context, pool).length;
    if (available < pool.terms.quorum) {
      throw new ChainError(tooFewOracles, `pool ${poolId} has ${available} of ${pool.terms.quorum}`);
    }
    const input = inputId && this.keepers.data.resolve(context, inputId).uri;
    context.gas.consume(gasPerRequest, "a request's rounds");
    this.treasury.take(context, payer, unitsOf(pool.terms.fee));
    stake.openRequests++;
    functions.set(context, functionId, requested);

    const id = requestIds.next(context);
    const requester = context.bech32(payer);
    const start = {
      height: context.block.height,
      time: timeToWire(context.block.time),
      phase: Phase.COMMITTING,
    };
    saveRequest(
      context,
      create(RequestSchema, { id, functionId, poolId, requester, input, round: 1, ...start }),
    );
    context.emit(requestEvent, { request_id: id, function_id: functionId, requester, input });
    return id;
  }

  endBlock(context: Context): void {
    for (const id of schedule.due(context, requestsPerBlock)) {
      const request = changeRequest(context, id, (moving) => {
        const pool = requirePool(context, moving.poolId);
        advance(context, moving, pool);
        if (!isOpen(moving)) settle(context, this.treasury, moving, pool.terms);
      });
      if (isOpen(request)) continue;
      const { kind, curator } = requireFunction(context, request.functionId);
      if (kind !== FunctionKind.STATE_MACHINE) continue;
      for (const listener of this.#listeners) listener(context, context.address(curator), request);
    }
  }

  registerMachine(
    context: Context,
    curator: Address,
    payer: Address,
    poolId: bigint,
    code: string,
  ): OracleFunction {
    return this.register(context, curator, payer, { poolId, kind: FunctionKind.STATE_MACHINE, code });
  }

  requestStep(context: Context, functionId: bigint, requester: Address, input: string): bigint {
    const machine = requireFunction(context, functionId);
    this.topUp(context, machine, requester);
    return this.request(context, machine, requester, input);
  }

  findFunction(context: Context, id: bigint): OracleFunction | undefined {
    return functions.get(context, id);
  }

  isOpen(context: Context, requestId: bigint): boolean {
    const request = requests.get(context, requestId);
    return request !== undefined && isOpen(request);
  }

  onStep(listener: StepListener): void {
    this.#listeners.push(listener);
  }
}
