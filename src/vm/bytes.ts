import { isUtf8 } from "node:buffer";
import { fromUtf8 } from "../encoding/binary.ts";
import { malformed } from "./errors.ts";

/** Reads WebAssembly's binary encoding, and never past its end. */
export class Reader {
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    if (this.done) throw malformed("it ends too early");
    return this.bytes[this.position++];
  }

  unsigned(): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 28; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw malformed("a number is too long");
  }

  /** Exact for 32 bits; a 64-bit number is only ever skipped. */
  signed(): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 63; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return byte & 0x40 ? value - scale * 128 : value;
    }
    throw malformed("a number is too long");
  }

  take(length: number): Uint8Array {
    if (length > this.bytes.length - this.position) throw malformed("it ends too early");
    this.position += length;
    return this.since(this.position - length);
  }

  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.position);
  }

  sized(): Uint8Array {
    return this.take(this.unsigned());
  }

  name(): string {
    const bytes = this.sized();
    if (!isUtf8(bytes)) throw malformed("a name is not UTF-8");
    return fromUtf8(bytes);
  }

  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.unsigned(); count > 0; count--) items.push(read());
    return items;
  }
}

/** Writes WebAssembly's binary encoding. */
export class Writer {
  private buffer = new Uint8Array(256);
  private length = 0;

  byte(value: number): this {
    if (this.length === this.buffer.length) this.grow(1);
    this.buffer[this.length++] = value;
    return this;
  }

  raw(bytes: Uint8Array): this {
    if (this.length + bytes.length > this.buffer.length) this.grow(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest);
  }

  /** A 32-bit number. */
  signed(value: number): this {
    let rest = value;
    for (; rest >= 0x40 || rest < -0x40; rest >>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest & 0x7f);
  }

  /** An instruction with one index. */
  indexed(opcode: number, index: number): this {
    return this.byte(opcode).unsigned(index);
  }

  sized(bytes: Uint8Array): this {
    return this.unsigned(bytes.length).raw(bytes);
  }

  name(text: string): this {
    return this.sized(Buffer.from(text));
  }

  list<Item>(items: readonly Item[], write: (item: Item) => void): this {
    this.unsigned(items.length);
    for (const item of items) write(item);
    return this;
  }

  finish(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private grow(extra: number): void {
    const larger = new Uint8Array(2 * (this.length + extra));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
