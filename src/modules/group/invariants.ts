import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import { groupAddress } from "../../encoding/group-address.ts";
import { GroupGraph, hasGroupForm, membersOf } from "./graph.ts";
import type { Accounts } from "./records.ts";
import { groups, groupsByMember } from "./state.ts";

/** Takes away groups from the innermost outwards. One that is left rests on a ring or on no group. */
export function* nestingProblems(context: Context): Generator<string> {
  const graph = new GroupGraph(context);
  const waiting = new Map<Address, number>();
  const settled: Address[] = [];
  for (const [id, group] of groups.entries(context)) {
    const memberGroups = membersOf(context, group).filter(hasGroupForm);
    for (const member of memberGroups.filter((address) => !graph.find(address))) {
      yield `group ${group.address} has the unknown member group ${context.bech32(member)}`;
    }
    if (memberGroups.length === 0) settled.push(groupAddress(id));
    else waiting.set(groupAddress(id), memberGroups.length);
  }
  for (const inner of settled) {
    for (const outer of graph.outerGroups(inner)) {
      const count = (waiting.get(outer) ?? 0) - 1;
      if (count > 0) waiting.set(outer, count);
      else if (waiting.delete(outer)) settled.push(outer);
    }
  }
  for (const address of waiting.keys()) yield `group ${context.bech32(address)} contains a cycle`;
}

export function* invariants(context: Context, accounts: Accounts): Generator<string> {
  let memberships = 0;
  for (const [id, group] of groups.entries(context)) {
    if (!accounts.hasAccount(context, groupAddress(id))) yield `group ${group.address} has no account`;
    for (const member of membersOf(context, group)) {
      memberships++;
      if (!groupsByMember.has(context, [member, id])) yield `a member of ${group.address} is not indexed`;
    }
  }
  if ([...groupsByMember.keys(context)].length > memberships) yield "the index lists former members";
  yield* nestingProblems(context);
}
