import type { Params } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { defaultUploadLimits, memoryCapPages } from "../../vm/limits.ts";

const defaults = { maxCodeBytes: 800 * 1024, ...defaultUploadLimits };

/** No parameter may go beyond these, and neither may a genesis. */
export const ceilings = {
  maxCodeBytes: 3 * 1024 * 1024,
  initialMemoryLimitPages: memoryCapPages,
  tableSizeLimitElements: 100_000,
};

/** The limits in force: the parameters', or the default where one is zero. */
export function uploadLimits({ uploadLimits: chosen }: Params): typeof defaults {
  const names = Object.keys(defaults) as (keyof typeof defaults)[];
  return Object.fromEntries(names.map((name) => [name, chosen?.[name] || defaults[name]])) as typeof defaults;
}
