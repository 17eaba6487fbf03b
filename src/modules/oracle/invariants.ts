import type { Context } from "../../app/context.ts";
import type { Keepers } from "./keeper.ts";
import { requirePool } from "./pools.ts";
import { dueTime } from "./requests.ts";
import { debts, functions, members, moduleName, requests, schedule, sharedResults } from "./state.ts";
import { unitsOf } from "./treasury.ts";

const functionName = (id: bigint): string => `function ${id}`;
const memberName = (oracle: string, poolId: bigint): string => `${oracle} in pool ${poolId}`;

export function* invariants(context: Context, { auth, bank }: Keepers): Generator<string> {
  let held = 0n;
  const open = new Map<string, bigint>();
  const count = (name: string) => open.set(name, (open.get(name) ?? 0n) + 1n);

  for (const request of requests.values(context)) {
    const { id, poolId, seats } = request;
    const due = dueTime(request);
    if (due === undefined) continue;
    if (!schedule.has(context, id, due)) yield `request ${id} is open but will never be due`;
    held += unitsOf(requirePool(context, poolId).terms.fee);
    count(functionName(request.functionId));
    for (const { oracle, resultHash, vote } of seats) {
      count(memberName(oracle, poolId));
      const lost = [resultHash, vote].some(
        (hash) => hash.length > 0 && !sharedResults.has(context, [id, hash]),
      );
      if (lost) yield `request ${id} lacks a result that ${oracle} shared or voted for`;
    }
  }

  const stakes = [
    ...Array.from(members.values(context), ({ oracle, poolId, stake }) => ({
      name: memberName(oracle, poolId),
      stake,
    })),
    ...Array.from(functions.values(context), ({ id, stake }) => ({ name: functionName(id), stake })),
  ];
  for (const { name, stake } of stakes) {
    held += unitsOf(stake?.bond);
    const expected = open.get(name) ?? 0n;
    if (stake?.openRequests !== expected)
      yield `${name} has ${expected} open requests, not ${stake?.openRequests}`;
  }

  for (const amount of debts.values(context)) held += amount;
  const balance = bank.balance(context, auth.moduleAddress(moduleName), context.scope.denom);
  if (balance !== held) yield `bonds, fees and debts add up to ${held}, but the module holds ${balance}`;
}
