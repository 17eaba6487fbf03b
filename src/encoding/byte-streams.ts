import { asBuffer, type Binary } from "./binary.ts";

/** Builds records in one buffer that is used again and again. */
export class ByteWriter {
  buffer = Buffer.allocUnsafeSlow(256);
  length = 0;

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  varint(value: number): void {
    this.reserve(8);
    let rest = value;
    for (; rest > 0x7f; rest = Math.floor(rest / 0x80)) this.buffer[this.length++] = (rest & 0x7f) | 0x80;
    this.buffer[this.length++] = rest;
  }

  binary(value: Binary): void {
    const count = value.length;
    this.reserve(count);
    const { buffer, length } = this;
    // For short strings a loop beats the call into Node.
    if (count > 48) buffer.write(value, length, "latin1");
    else for (let index = 0; index < count; index++) buffer[length + index] = value.charCodeAt(index);
    this.length += count;
  }

  /** The bytes, after their count. */
  sized(value: Binary): void {
    this.varint(value.length);
    this.binary(value);
  }

  bytes(source: Buffer, start: number, end: number): void {
    this.reserve(end - start);
    this.length += source.copy(this.buffer, this.length, start, end);
  }

  raw(source: Uint8Array): void {
    this.reserve(source.length);
    this.buffer.set(source, this.length);
    this.length += source.length;
  }

  /** Whatever `write` adds, after its count. */
  nested(write: () => void): void {
    const start = this.length;
    this.byte(0);
    write();
    const count = this.length - start - 1;
    let extra = 0;
    for (let rest = count >>> 7; rest > 0; rest >>>= 7) extra++;
    this.reserve(extra + 8);
    if (extra > 0) this.buffer.copyWithin(start + 1 + extra, start + 1, this.length);
    this.length = start;
    this.varint(count);
    this.length += count;
  }

  /** A copy of what was written, which leaves the writer empty. */
  take(): Buffer {
    const { buffer, length } = this;
    const bytes = Buffer.allocUnsafe(length);
    if (length > 48) buffer.copy(bytes, 0, 0, length);
    else for (let index = 0; index < length; index++) bytes[index] = buffer[index];
    this.length = 0;
    return bytes;
  }

  reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.length + count));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}

export class ByteReader {
  readonly buffer: Buffer;
  offset = 0;

  constructor(bytes: Uint8Array) {
    this.buffer = asBuffer(bytes);
  }

  get done(): boolean {
    return this.offset >= this.buffer.length;
  }

  byte(): number {
    return this.buffer[this.offset++];
  }

  uint32(): number {
    this.offset += 4;
    return this.buffer.readUInt32BE(this.offset - 4);
  }

  varint(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if ((byte & 0x80) === 0) return value;
    }
  }

  binary(count: number): Binary {
    this.offset += count;
    return this.buffer.toString("latin1", this.offset - count, this.offset);
  }

  sized(): Binary {
    return this.binary(this.varint());
  }
}
