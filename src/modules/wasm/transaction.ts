import type { Context } from "../../app/context.ts";
import type { AnteStep } from "../../app/module.ts";
import { asBuffer, type Binary, toBinary } from "../../encoding/binary.ts";
import { transactionCacheBytes } from "../../vm/limits.ts";
import { transactionCounter } from "./state.ts";

// Keys of the transaction's scratch space.
const indexKey = {};
const calledKey = {};
const loadedKey = {};

/** Numbers the transactions of a block. The stored value is the height, then how many there have been. */
export const countTransaction: AnteStep = {
  stage: "first",
  run(context) {
    if (context.mode === "simulate") return;
    const { height } = context.block;
    const stored = transactionCounter.get(context);
    const last = stored && asBuffer(stored);
    const index = last?.readBigUInt64BE() === height ? last.readUInt32BE(8) : 0;
    const next = Buffer.allocUnsafe(12);
    next.writeUInt32BE(index + 1, next.writeBigUInt64BE(height));
    transactionCounter.set(context, next);
    context.transaction?.scratch.set(indexKey, index);
  },
};

export const transactionIndex = (context: Context): number | undefined =>
  context.transaction?.scratch.get(indexKey) as number | undefined;

/** Notes a call of some code, and tells whether this transaction has made one before. */
export function wasCalledBefore({ transaction }: Context, checksum: Uint8Array): boolean {
  if (!transaction) return false;
  const called = (transaction.scratch.get(calledKey) as Set<Binary> | undefined) ?? new Set<Binary>();
  transaction.scratch.set(calledKey, called);
  return called.size === called.add(toBinary(checksum)).size;
}

/**
 * Whether a program is among the first that this transaction loads, which the cache is sure to have room for.
 * Going round more than the cache holds would compile at every call, for the price of a warm one.
 */
export function fitsInTransaction({ transaction }: Context, checksum: Binary, footprint: number): boolean {
  if (!transaction) return true;
  type Loaded = { checksums: Set<Binary>; bytes: number };
  const loaded = (transaction.scratch.get(loadedKey) as Loaded | undefined) ?? {
    checksums: new Set(),
    bytes: 0,
  };
  transaction.scratch.set(loadedKey, loaded);
  if (loaded.checksums.has(checksum)) return true;
  if (loaded.bytes + footprint > transactionCacheBytes) return false;
  loaded.bytes += footprint;
  loaded.checksums.add(checksum);
  return true;
}
