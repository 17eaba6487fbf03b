import { create } from "@bufbuild/protobuf";
import type { Address } from "../../encoding/address.ts";
import { maxDepth } from "../../generated/group/constants.ts";
import { type Tally, TallySchema } from "../../generated/weft/group/v1/group_pb.ts";
import { type GroupGraph, hasGroupForm, levels } from "./graph.ts";

/** What one set of signers satisfies. */
export class Authorization {
  readonly #signers: ReadonlySet<Address>;
  readonly #verdicts = new Map<string, boolean>();

  constructor(
    private readonly graph: GroupGraph,
    signers: readonly Address[],
  ) {
    this.#signers = new Set(signers);
  }

  /** `depth` is how many levels of groups may still be opened. */
  satisfies(address: Address, depth: number = maxDepth): boolean {
    if (this.#signers.has(address)) return true;
    if (depth === 0 || !hasGroupForm(address)) return false;
    const question = `${depth}/${address}`;
    const verdict = this.#verdicts.get(question) ?? this.#reachesThreshold(address, depth);
    this.#verdicts.set(question, verdict);
    return verdict;
  }

  tally(address: Address): Tally {
    const { members, decisionThreshold } = this.graph.require(address);
    const satisfied = this.graph.members(address).map((member) => this.satisfies(member, maxDepth - 1));
    const approved = members.filter((_, index) => satisfied[index]);
    const weight = approved.reduce((sum, member) => sum + BigInt(member.weight), 0n);
    const missing = BigInt(decisionThreshold) - weight;
    return create(TallySchema, {
      decisionThreshold,
      approvedWeight: weight.toString(),
      missingWeight: (missing > 0n ? missing : 0n).toString(),
      approved,
      outstanding: members.filter((_, index) => !satisfied[index]),
    });
  }

  #reachesThreshold(address: Address, depth: number): boolean {
    const group = this.graph.find(address);
    if (!group) return false;
    const members = this.graph.members(address);
    let missing = BigInt(group.decisionThreshold);
    // Signers first, so that a member group cannot make a decision dear that does not need it.
    for (const signed of [true, false]) {
      for (const [index, member] of members.entries()) {
        if (this.#signers.has(member) !== signed || !this.satisfies(member, depth - 1)) continue;
        missing -= BigInt(group.members[index].weight);
        if (missing <= 0n) return true;
      }
    }
    return false;
  }
}

export function findStrangers(graph: GroupGraph, group: Address, addresses: readonly Address[]): Address[] {
  let strangers = [...addresses];
  let depth = 0;
  for (const level of levels(graph.members(group), (address) => graph.members(address))) {
    strangers = strangers.filter((address) => !level.has(address));
    if (strangers.length === 0 || ++depth === maxDepth) break;
  }
  return strangers;
}
