import type { ChainDefinition } from "../app/module.ts";
import { modules } from "./modules.ts";

export const weft: ChainDefinition = { name: "weft", modules };

/** Weft with more in it: `modules` come after Weft's own, and the rest replaces its settings. */
export function extendWeft(additions: Partial<ChainDefinition> = {}): ChainDefinition {
  return { ...weft, ...additions, modules: [...weft.modules, ...(additions.modules ?? [])] };
}
