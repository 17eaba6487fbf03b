import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { type Genesis, genesis } from "../../app/module.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { UserError } from "../../encoding/user-error.ts";
import { maximumOracles } from "../../generated/oracle/constants.ts";
import { GenesisStateSchema } from "../../generated/weft/oracle/v1/genesis_pb.ts";
import {
  Phase,
  type Request,
  SeatStatus,
  type Stake,
  StakeSchema,
} from "../../generated/weft/oracle/v1/types_pb.ts";
import { codeUri, type Data, requireFunction } from "./functions.ts";
import { addPool, requireMember, requirePool } from "./pools.ts";
import { isOpen, requireRequest, saveRequest } from "./requests.ts";
import {
  debts,
  duties,
  functionIds,
  functions,
  members,
  pools,
  requestIds,
  requests,
  sharedResults,
} from "./state.ts";
import { coinOf, readUnits } from "./treasury.ts";

function requireId(name: string, listed: bigint, next: bigint): void {
  if (listed !== next) throw new UserError(`${name} ${listed} stands where ${next} belongs`);
}

const spelled = (context: Context, address: string, name: string): string =>
  context.bech32(context.address(address, name));

const readStake = (context: Context, stake: Stake = create(StakeSchema)): Stake => ({
  ...stake,
  bond: coinOf(context, readUnits(context, stake.bond, "a bond")),
});

function importRequest(context: Context, request: Request): void {
  const { id, poolId, seats } = request;
  requireId("request", id, requestIds.next(context));
  request.requester = spelled(context, request.requester, "requester");
  for (const seat of seats) {
    seat.oracle = spelled(context, seat.oracle, "oracle");
    for (const coin of [seat.earned, seat.slashed]) readUnits(context, coin, "a seat's amounts");
    if (!isOpen(request)) continue;
    requireMember(context, seat.oracle, poolId);
    duties.add(context, [context.address(seat.oracle), id]);
  }
  const isSound =
    requireFunction(context, request.functionId).poolId === poolId &&
    request.phase > 0 &&
    request.phase in Phase &&
    request.height < 1n << 63n &&
    seats.length <= maximumOracles &&
    seats.every(({ status }) => status > 0 && status in SeatStatus) &&
    new Set(seats.map(({ oracle }) => oracle)).size === seats.length;
  if (!isSound) throw new UserError(`request ${id} has a wrong pool, phase, height or seat`);
  saveRequest(context, request);
}

export const createGenesis = (data: Data): Genesis =>
  genesis({
    schema: GenesisStateSchema,

    import(context, state) {
      for (const pool of state.pools) requireId("pool", pool.id, addPool(context, pool));
      for (const member of state.members) {
        const address = context.address(member.oracle, "oracle");
        const key = [address, requirePool(context, member.poolId).id] as const;
        if (members.has(context, key)) throw new UserError(`${member.oracle} is a member twice`);
        members.set(context, key, {
          ...member,
          oracle: context.bech32(address),
          stake: readStake(context, member.stake),
        });
      }
      for (const listed of state.functions) {
        requireId("function", listed.id, functionIds.next(context));
        requirePool(context, listed.poolId);
        functions.set(context, listed.id, {
          ...listed,
          curator: spelled(context, listed.curator, "curator"),
          code: codeUri(context, data, listed.kind, listed.code),
          stake: readStake(context, listed.stake),
        });
      }
      for (const request of state.requests) importRequest(context, request);
      for (const { requestId, result } of state.sharedResults) {
        if (!isOpen(requireRequest(context, requestId)))
          throw new UserError(`request ${requestId} is not open`);
        sharedResults.set(context, [requestId, sha256(result)], result);
      }
      for (const { recipient, amount } of state.debts) {
        const address = context.address(recipient, "recipient");
        debts.set(
          context,
          address,
          (debts.get(context, address) ?? 0n) + readUnits(context, amount, "a debt"),
        );
      }
    },

    export: (context) => ({
      pools: [...pools.values(context)],
      members: [...members.values(context)],
      functions: [...functions.values(context)],
      requests: [...requests.values(context)],
      sharedResults: Array.from(sharedResults.entries(context), ([[requestId], result]) => ({
        requestId,
        result,
      })),
      debts: Array.from(debts.entries(context), ([recipient, amount]) => ({
        recipient: context.bech32(recipient),
        amount: coinOf(context, amount),
      })),
    }),
  });
