import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import { groupAddress } from "../../encoding/group-address.ts";
import type { AuthKeeper } from "../../generated/auth/keeper.ts";
import type { Group } from "../../generated/weft/group/v1/group_pb.ts";
import { membersOf } from "./graph.ts";
import { groups, groupsByMember, nextId } from "./state.ts";

export type Accounts = Pick<AuthKeeper, "ensureAccount" | "hasAccount">;

export function saveGroup(context: Context, id: bigint, group: Group, previous?: Group): void {
  const left = new Set(previous && membersOf(context, previous));
  for (const member of membersOf(context, group)) {
    if (!left.delete(member)) groupsByMember.add(context, [member, id]);
  }
  for (const member of left) groupsByMember.delete(context, [member, id]);
  groups.set(context, id, { ...group, address: context.bech32(groupAddress(id)) });
}

/** Anyone can foresee the address and send coins to it, so an account that is there already is kept. */
export function addGroup(context: Context, accounts: Accounts, group: Group): Address {
  const id = nextId.next(context);
  saveGroup(context, id, group);
  accounts.ensureAccount(context, groupAddress(id));
  return groupAddress(id);
}
