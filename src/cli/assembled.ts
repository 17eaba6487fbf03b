import { assembleChain, type Chain } from "../app/chain.ts";
import type { ChainDefinition } from "../app/module.ts";

const chains = new WeakMap<ChainDefinition, Chain>();

/** The chain's modules and types, made once and only for a command that needs them. */
export function assembled(definition: ChainDefinition): Chain {
  const chain = chains.get(definition) ?? assembleChain(definition);
  chains.set(definition, chain);
  return chain;
}
