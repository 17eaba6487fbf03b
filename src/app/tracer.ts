import type { Binary } from "../encoding/binary.ts";
import type { GasMeter } from "../store/gas.ts";
import type { Store } from "../store/types.ts";

/** Watches a transaction that is run again for a developer. It has no effect on results. */
export interface Tracer {
  /** Runs one step, such as a message or a reply, and passes on its result or throw. */
  span<Result>(kind: string, label: string, gas: GasMeter, run: () => Result): Result;
  note(text: string): void;
  write(store: string, key: Binary, value: Uint8Array | undefined): void;
}

export function tracedStore(store: Store, name: string, tracer: Tracer): Store {
  return {
    get: (key) => store.get(key),
    has: (key) => store.has(key),
    iterate: (range) => store.iterate(range),
    set(key, value) {
      tracer.write(name, key, value);
      store.set(key, value);
    },
    delete(key) {
      tracer.write(name, key, undefined);
      store.delete(key);
    },
  };
}
