import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError, type ErrorDefinition } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { parseAmount } from "../../encoding/coins.ts";
import { maxDepth, maxMembers, maxMemoBytes } from "../../generated/group/constants.ts";
import * as errors from "../../generated/group/errors.ts";
import { type Group, GroupSchema } from "../../generated/weft/group/v1/group_pb.ts";
import { type GroupGraph, hasGroupForm, levels, membersOf } from "./graph.ts";

export type Terms = Pick<Group, "members" | "decisionThreshold" | "memo">;

function readPositive(text: string, refusal: ErrorDefinition): bigint {
  const value = parseAmount(text) ?? 0n;
  if (value > 0n) return value;
  throw new ChainError(refusal, `"${text.slice(0, 80)}" is no positive integer of at most 256 bits`);
}

/** Checks what needs no state, and gives the group as it is stored but for its address. */
export function readTerms(context: Context, { members, decisionThreshold, memo }: Terms): Group {
  if (members.length === 0) throw new ChainError(errors.noMembers);
  if (members.length > maxMembers) throw new ChainError(errors.tooManyMembers, `at most ${maxMembers}`);
  if (Buffer.byteLength(memo) > maxMemoBytes) {
    throw new ChainError(errors.memoTooLong, `at most ${maxMemoBytes} bytes`);
  }
  const weights = new Map<string, string>();
  let total = 0n;
  for (const member of members) {
    const address = context.bech32(context.address(member.address, "member"));
    if (weights.has(address)) throw new ChainError(errors.duplicateMember, address);
    total += readPositive(member.weight, errors.invalidWeight);
    weights.set(address, member.weight);
  }
  if (readPositive(decisionThreshold, errors.invalidThreshold) > total) {
    throw new ChainError(
      errors.unreachableThreshold,
      `threshold ${decisionThreshold}, total weight ${total}`,
    );
  }
  const canonical = Array.from(weights, ([address, weight]) => ({ address, weight }));
  return create(GroupSchema, { members: canonical, decisionThreshold, memo });
}

const tooDeep = (detail: string): ChainError =>
  new ChainError(errors.nestedTooDeep, `${detail} would have more than ${maxDepth} levels`);

/** Checks the groups inside `group`, and gives its depth: 1 if it has none. */
export function checkInnerGroups(graph: GroupGraph, address: Address, group: Group): number {
  const { context } = graph;
  const memberGroups = membersOf(context, group).filter(hasGroupForm);
  const unknown = memberGroups.find((member) => !graph.find(member));
  if (unknown) throw new ChainError(errors.unknownMemberGroup, context.bech32(unknown));
  let depth = 1;
  for (const level of levels(memberGroups, (member) => graph.memberGroups(member))) {
    if (level.has(address)) throw new ChainError(errors.cycle, context.bech32(address));
    if (++depth > maxDepth) throw tooDeep("the group");
  }
  return depth;
}

export function checkOuterGroups(graph: GroupGraph, address: Address, ownDepth: number): void {
  let depth = ownDepth;
  for (const [outer] of levels(graph.outerGroups(address), (group) => graph.outerGroups(group))) {
    if (++depth > maxDepth) throw tooDeep(`unless outer groups are ignored, ${graph.context.bech32(outer)}`);
  }
}
