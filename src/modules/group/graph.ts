import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { groupAddress, groupIdOf } from "../../encoding/group-address.ts";
import { gasPerMember } from "../../generated/group/constants.ts";
import { unknownGroup } from "../../generated/group/errors.ts";
import type { Group } from "../../generated/weft/group/v1/group_pb.ts";
import { groups, groupsByMember } from "./state.ts";

export const hasGroupForm = (address: Address): boolean => groupIdOf(address) !== undefined;

export const membersOf = (context: Context, group: Group): Address[] =>
  group.members.map((member) => context.address(member.address));

/** The groups as one walk sees them: each is read from the store once, and each visit is charged. */
export class GroupGraph {
  readonly #groups = new Map<Address, Group | undefined>();

  constructor(readonly context: Context) {}

  find(address: Address): Group | undefined {
    const id = groupIdOf(address);
    if (id !== undefined && !this.#groups.has(address))
      this.#groups.set(address, groups.get(this.context, id));
    return this.#groups.get(address);
  }

  require(address: Address): Group {
    const group = this.find(address);
    if (!group) throw new ChainError(unknownGroup, this.context.bech32(address));
    return group;
  }

  /** In the order of the group's own list. Nothing for an address that is no group's. */
  members(address: Address): Address[] {
    const group = this.find(address);
    if (!group) return [];
    this.context.gas.consume(gasPerMember * group.members.length, "group members");
    return membersOf(this.context, group);
  }

  memberGroups(address: Address): Address[] {
    return this.members(address).filter(hasGroupForm);
  }

  outerGroups(address: Address): Address[] {
    return Array.from(groupsByMember.keys(this.context, { prefix: [address] }), ([, id]) => groupAddress(id));
  }
}

/**
 * The addresses one step from `first`, then two steps, and so on. An address shows at every distance that
 * some path gives it, so there are as many levels as the longest path has steps, and a ring has no end.
 */
export function* levels(
  first: readonly Address[],
  step: (address: Address) => Address[],
): Generator<ReadonlySet<Address>> {
  for (let level = new Set(first); level.size > 0; level = new Set([...level].flatMap(step))) yield level;
}
