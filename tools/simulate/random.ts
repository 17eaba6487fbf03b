import { sha256 } from "../../src/crypto/hashes.ts";
import { asBuffer } from "../../src/encoding/binary.ts";

/** The state has nothing yet for a generator to work on. */
export class NothingToPick extends Error {}

/** The same seed always gives the same choices. */
export class Random {
  #count = 0;

  constructor(private readonly seed: string) {}

  #next(): Buffer {
    return asBuffer(sha256(`${this.seed} ${this.#count++}`));
  }

  /** From `least` to `most`, both included. */
  integer(least: number, most: number): number {
    return least + (this.#next().readUIntBE(0, 6) % (most - least + 1));
  }

  oneIn(odds: number): boolean {
    return this.integer(1, odds) === 1;
  }

  pick<Item>(items: readonly Item[]): Item {
    if (items.length === 0) throw new NothingToPick();
    return items[this.integer(0, items.length - 1)];
  }

  /** At least one of the items and none twice. */
  some<Item>(items: readonly Item[], most: number): Item[] {
    return [...new Set(times(this.integer(1, most), () => this.pick(items)))];
  }

  bytes(length: number): Uint8Array {
    return Buffer.concat(
      times(Math.ceil(length / 32), () => this.#next()),
      length,
    );
  }

  word(): string {
    return `w${this.integer(0, 36 ** 5).toString(36)}`;
  }

  /** Text that a locale would sort or change the case of in its own way. */
  text(): string {
    return `${this.pick(["", "I", "ı", "Ä", "z", "ß", "森", "🌱", '"<&>'])}${this.word()}`;
  }
}

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));
