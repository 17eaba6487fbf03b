import { Trap } from "./errors.ts";

/** Several buffers in one: each is followed by its length in four big-endian bytes. */
export function joinSections(sections: readonly Uint8Array[]): Uint8Array {
  const joined = Buffer.allocUnsafe(sections.reduce((sum, { length }) => sum + length + 4, 0));
  let position = 0;
  for (const bytes of sections) {
    joined.set(bytes, position);
    position = joined.writeUInt32BE(bytes.length, position + bytes.length);
  }
  return joined;
}

/** More than the list of signatures can hold, so a list that is cut here fails to match it either way. */
const mostSections = 8192;

export function splitSections(joined: Buffer): Uint8Array[] {
  const sections: Uint8Array[] = [];
  for (let end = joined.length; end > 0; ) {
    const start = end < 4 ? -1 : end - 4 - joined.readUInt32BE(end - 4);
    if (start < 0) throw new Trap("a list of sections is malformed");
    if (sections.length < mostSections) sections.push(joined.subarray(start, end - 4));
    end = start;
  }
  return sections.reverse();
}
