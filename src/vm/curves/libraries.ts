import { createRequire } from "node:module";
import { isFatal } from "../../app/errors.ts";
import { once } from "../../encoding/once.ts";
import { HostFault } from "../../store/types.ts";

export const requirePackage = (name: string) => createRequire(import.meta.url)(name);

/** Few contracts need a curve, and each library takes tens of milliseconds to load. */
export function onDemand<Library>(name: string, load: () => Library): () => Library {
  return once(() => {
    try {
      return load();
    } catch (cause) {
      throw new HostFault(`cannot load the library for ${name}`, { cause });
    }
  });
}

/** Native code where its package has some for this platform, or else JavaScript with the same answers. */
export const nativeOr = <Library>(name: string, native: () => Library, portable: () => Library) =>
  onDemand(name, () => {
    try {
      return native();
    } catch {
      process.emitWarning(`the native code for ${name} did not load; contracts that use it will be slower`);
      return portable();
    }
  });

/** The libraries refuse bad input by throwing. A failure of the machine must not pass for that. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (isFatal(error)) throw error;
    return undefined;
  }
}
