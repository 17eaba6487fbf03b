import type { Address } from "./address.ts";

const marker = "G";
const longestVarint = 10;

/** The byte `G` and the group's number as an unsigned varint. */
export function groupAddress(id: bigint): Address {
  let address = marker;
  let rest = id;
  for (; rest >= 0x80n; rest >>= 7n) address += String.fromCharCode(Number(rest & 0x7fn) | 0x80);
  return (address + String.fromCharCode(Number(rest))) as Address;
}

/** The number of the group that has or will have this address, if any can. */
export function groupIdOf(address: Address): bigint | undefined {
  if (!address.startsWith(marker) || address.length > 1 + longestVarint) return undefined;
  let id = 0n;
  for (let index = address.length - 1; index > 0; index--) {
    id = (id << 7n) | BigInt(address.charCodeAt(index) & 0x7f);
  }
  return id < 2n ** 64n && groupAddress(id) === address ? id : undefined;
}
