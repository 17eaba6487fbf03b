import type { Height } from "../generated/ibc/core/client/v1/client_pb.ts";

export const ibcHeight = (revisionNumber: bigint, revisionHeight: bigint): Height => ({
  $typeName: "ibc.core.client.v1.Height",
  revisionNumber,
  revisionHeight,
});

/** What a height that was left out means. */
export const zeroHeight = ibcHeight(0n, 0n);

export const isZeroHeight = (height = zeroHeight): boolean => compareHeights(height, zeroHeight) === 0;

/** Negative, zero or positive, as for sorting. */
export function compareHeights(left = zeroHeight, right = zeroHeight): number {
  return Number(left.revisionNumber - right.revisionNumber || left.revisionHeight - right.revisionHeight);
}

export const formatHeight = (height = zeroHeight): string =>
  `${height.revisionNumber}-${height.revisionHeight}`;

/** Undefined unless the text is `revision-height`. */
export function parseHeight(text: string): Height | undefined {
  const parts = /^(\d{1,19})-(\d{1,19})$/.exec(text);
  return parts ? ibcHeight(BigInt(parts[1]), BigInt(parts[2])) : undefined;
}

/** A block's height in the revision that ends its chain's id, as 4 ends `cosmoshub-4`. */
export function heightOfBlock(block: { readonly chainId: string; readonly height: bigint }): Height {
  const revision = /[^\n-]-([1-9]\d{0,18})$/.exec(block.chainId)?.[1] ?? "0";
  return ibcHeight(BigInt(revision), block.height);
}
