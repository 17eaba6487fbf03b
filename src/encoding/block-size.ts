/** What a transaction adds to a block: itself, a tag and its length. */
export const sizeInBlock = ({ length }: Uint8Array): number =>
  length + 1 + Math.max(1, Math.ceil((32 - Math.clz32(length)) / 7));
