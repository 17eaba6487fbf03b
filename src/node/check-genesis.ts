import { assembleChain } from "../app/chain.ts";
import { importGenesis } from "../app/genesis.ts";
import type { ChainDefinition } from "../app/module.ts";
import { Scopes } from "../app/scopes.ts";
import type { Genesis } from "../engine/genesis.ts";
import { initChainRequest } from "../engine/requests.ts";
import { Branch } from "../store/branch.ts";
import type { MultiStore, Store } from "../store/types.ts";

function refuseWrite(): never {
  throw new Error("nothing is written beneath a genesis that is only checked");
}

const emptyStore: Store = {
  get: () => undefined,
  has: () => false,
  iterate: () => [].values(),
  set: refuseWrite,
  delete: refuseWrite,
};
const nothing: MultiStore = { store: () => emptyStore };

/** Imports a genesis into memory, and throws a UserError for its first mistake. */
export function checkGenesis(definition: ChainDefinition, genesis: Genesis): void {
  const chain = assembleChain(definition);
  importGenesis(chain, new Scopes(chain), new Branch(nothing), initChainRequest(genesis));
}
