import type { ChainDefinition } from "../app/module.ts";
import { devModule } from "../modules/dev/module.ts";
import { modules } from "./modules.ts";

export const weft: ChainDefinition = { name: "weft", modules };

/** Weft with more in it. A module takes the place of Weft's own of that name, or else comes after them. */
export function extendWeft(additions: Partial<ChainDefinition> = {}): ChainDefinition {
  const { modules: added = [] } = additions;
  const own = weft.modules.map((module) => added.find(({ name }) => name === module.name) ?? module);
  return { ...weft, ...additions, modules: [...own, ...added.filter((module) => !own.includes(module))] };
}

/** A development home's chain also has the messages behind its controls. */
export const withDevelopment = (chain: ChainDefinition): ChainDefinition => ({
  ...chain,
  modules: [...chain.modules, devModule],
});
