import type { ChainDefinition } from "../app/module.ts";
import { devModule } from "../modules/dev/module.ts";
import { modules } from "./modules.ts";

export const weft: ChainDefinition = { name: "weft", modules };

/** Weft with more in it: `modules` come after Weft's own, and the rest replaces its settings. */
export function extendWeft(additions: Partial<ChainDefinition> = {}): ChainDefinition {
  return { ...weft, ...additions, modules: [...weft.modules, ...(additions.modules ?? [])] };
}

/** A development home's chain also has the messages behind its controls. */
export const withDevelopment = (chain: ChainDefinition): ChainDefinition => ({
  ...chain,
  modules: [...chain.modules, devModule],
});
