// The socket protocol's framing: a length as an unsigned varint, then that many bytes. See specs/node/abci.md.

import { ByteWriter } from "../encoding/byte-streams.ts";
import { UserError } from "../encoding/user-error.ts";

/** CometBFT's largest block is 100 MiB, and the rest is for what a request says about it. */
export const maximumFrameBytes = 128 * 2 ** 20;

const longestVarint = 10;

export function joinFrames(frames: readonly Uint8Array[]): Buffer {
  const writer = new ByteWriter();
  const lengthOf = ({ length }: Uint8Array): Buffer => {
    writer.varint(length);
    return writer.take();
  };
  return Buffer.concat(frames.flatMap((frame) => [lengthOf(frame), frame]));
}

/** Cuts a stream into frames. It holds only bytes that have arrived, whatever length a frame claims. */
export class FrameReader {
  #length = 0;
  #lengthBytes = 0;
  /** The parts of the frame so far, once its length is known. */
  #parts: Uint8Array[] | undefined;
  #missing = 0;

  constructor(private readonly limit: number = maximumFrameBytes) {}

  get isInsideFrame(): boolean {
    return this.#lengthBytes > 0;
  }

  /** The frames that this chunk completes. After a throw the stream cannot be read further. */
  *read(chunk: Uint8Array): Generator<Uint8Array> {
    for (let offset = 0; offset < chunk.length; ) {
      if (!this.#parts) this.#readLength(chunk[offset++]);
      const parts = this.#parts;
      if (!parts) continue;
      const part = chunk.subarray(offset, offset + this.#missing);
      parts.push(part);
      offset += part.length;
      this.#missing -= part.length;
      if (this.#missing > 0) return;
      this.#parts = undefined;
      this.#length = this.#lengthBytes = 0;
      yield parts.length === 1 ? part : Buffer.concat(parts);
    }
  }

  #readLength(byte: number): void {
    this.#length += (byte & 0x7f) * 2 ** (7 * this.#lengthBytes++);
    if (this.#length > this.limit) throw new UserError(`a frame is larger than ${this.limit} bytes`);
    if (byte < 0x80) {
      this.#parts = [];
      this.#missing = this.#length;
    } else if (this.#lengthBytes === longestVarint) throw new UserError("a frame's length is no varint");
  }
}
