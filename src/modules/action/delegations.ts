import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { maxChainLength } from "../../generated/action/constants.ts";
import {
  alreadyDelegated,
  notHeld,
  selfDelegation,
  unknownDelegation,
} from "../../generated/action/errors.ts";
import type { Delegation } from "../../generated/weft/action/v1/action_pb.ts";
import type { Capability } from "./kinds.ts";
import { delegationsFrom, delegationsTo, roots } from "./state.ts";

export interface Link {
  readonly capability: string;
  readonly delegator: Address;
  readonly delegate: Address;
}

/** A shortest chain from a root to the actor, both included. The search visits no actor twice. */
export function findChain(
  context: Context,
  actor: Address,
  { id, owner }: Capability,
): Address[] | undefined {
  const isRoot = (address: Address): boolean => address === owner || roots.has(context, [address, id]);
  if (isRoot(actor)) return [actor];
  const chains = new Map([[actor, [actor]]]);
  for (const [delegate, chain] of chains) {
    if (chain.length > maxChainLength) break;
    for (const [, , delegator] of delegationsTo.keys(context, { prefix: [delegate, id] })) {
      if (chains.has(delegator)) continue;
      if (isRoot(delegator)) return [delegator, ...chain];
      chains.set(delegator, [delegator, ...chain]);
    }
  }
  return undefined;
}

export function requireChain(context: Context, actor: Address, capability: Capability): Address[] {
  const chain = findChain(context, actor, capability);
  if (!chain) throw new ChainError(notHeld, `${context.bech32(actor)} lacks ${capability.id}`);
  return chain;
}

export function addLink(context: Context, { capability, delegator, delegate }: Link): void {
  if (delegator === delegate) throw new ChainError(selfDelegation);
  if (delegationsTo.has(context, [delegate, capability, delegator])) {
    throw new ChainError(alreadyDelegated, `${capability} to ${context.bech32(delegate)}`);
  }
  delegationsTo.add(context, [delegate, capability, delegator]);
  delegationsFrom.add(context, [delegator, capability, delegate]);
}

export function removeLink(context: Context, { capability, delegator, delegate }: Link): void {
  if (!delegationsTo.has(context, [delegate, capability, delegator])) {
    throw new ChainError(unknownDelegation, `${capability} to ${context.bech32(delegate)}`);
  }
  delegationsTo.delete(context, [delegate, capability, delegator]);
  delegationsFrom.delete(context, [delegator, capability, delegate]);
}

export type LinkText = Omit<Delegation, "$typeName">;

export const linkToText = (context: Context, { capability, delegator, delegate }: Link): LinkText => ({
  capability,
  delegator: context.bech32(delegator),
  delegate: context.bech32(delegate),
});

export const linkFromText = (context: Context, text: LinkText, capability: Capability): Link => ({
  capability: capability.id,
  delegator: context.address(text.delegator, "delegator"),
  delegate: context.address(text.delegate, "delegate"),
});
