import { readIfPresent, scratchPath, writeIfChanged } from "./files.ts";

/** Raise this when a cached value changes its shape or meaning. */
const format = 2;

/** Results of slow work by a digest of their inputs. Saving keeps only what this run used. */
export class Cache<Value> {
  readonly #path: string;
  readonly #before: Map<string, Value>;
  readonly #used = new Map<string, Value>();

  constructor(root: string, name: string) {
    this.#path = scratchPath(root, `${name}.${format}.cache`);
    try {
      this.#before = new Map(JSON.parse(readIfPresent(this.#path) ?? "[]"));
    } catch {
      this.#before = new Map();
    }
  }

  get(key: string): Value | undefined {
    const value = this.#used.get(key) ?? this.#before.get(key);
    return value === undefined ? undefined : this.set(key, value);
  }

  set(key: string, value: Value): Value {
    this.#used.set(key, value);
    return value;
  }

  async obtain(key: string, compute: () => Value | Promise<Value>): Promise<Value> {
    return this.get(key) ?? this.set(key, await compute());
  }

  save(): void {
    if ([...this.#used.keys()].every((key) => this.#before.has(key))) return;
    writeIfChanged(this.#path, JSON.stringify([...this.#used]));
  }
}
