import type { Registry } from "@bufbuild/protobuf";
import { sha256 } from "../../crypto/hashes.ts";
import { type Binary, toBinary } from "../../encoding/binary.ts";
import { ChainError } from "../errors.ts";
import { decodeTransaction, type Transaction } from "./decode.ts";

/** Room for a full mempool. A decoded transaction takes a few kilobytes beside its bytes. */
const budget = 96 * 2 ** 20;
const overhead = 6000;

/** Decodes a transaction once, from CheckTx until its block. */
export class DecoderCache {
  readonly #byHash = new Map<Binary, Transaction>();
  readonly #byBytes = new Map<Uint8Array, Transaction>();
  #size = 0;

  constructor(private readonly registry: Registry) {}

  decode(bytes: Uint8Array): Transaction | ChainError {
    const same = this.#byBytes.get(bytes);
    if (same) return same;
    const hash = sha256(bytes);
    const key = toBinary(hash);
    const equal = this.#byHash.get(key);
    if (equal) return equal;
    try {
      const transaction = decodeTransaction(bytes, this.registry, hash);
      // The transport may drop transactions without telling, so a full cache simply starts again.
      if (this.#size > budget) this.clear();
      this.#size += bytes.length + overhead;
      this.#byHash.set(key, transaction);
      this.#byBytes.set(bytes, transaction);
      return transaction;
    } catch (error) {
      if (error instanceof ChainError) return error;
      throw error;
    }
  }

  forget(transaction: Transaction | ChainError): void {
    if (transaction instanceof ChainError || !this.#byBytes.delete(transaction.bytes)) return;
    this.#byHash.delete(toBinary(transaction.hash));
    this.#size -= transaction.bytes.length + overhead;
  }

  clear(): void {
    this.#byHash.clear();
    this.#byBytes.clear();
    this.#size = 0;
  }
}
