import type { Binary } from "../encoding/binary.ts";
import type { Store } from "../store/types.ts";

/** One unit of the chain's gas in the machine's finer unit. */
export const gasMultiplier = 140_000;

/** What the chain offers one call of a contract. An error that it throws passes through the machine. */
export interface Host {
  /** The contract's own keys. It charges the chain's gas meter itself, as `query` does. */
  readonly storage: Store;
  /** The reading of the chain's gas meter. */
  gasConsumed(): number;
  /** An address's bytes, or why the text is none. */
  decodeAddress(text: string): Binary | Error;
  /** Why these bytes are no address, if they are none. */
  checkAddress(address: Binary): string | undefined;
  encodeAddress(address: Binary): string;
  /** Answers a query in JSON, within `gasLimit` of the chain's gas. */
  query(request: Uint8Array, gasLimit: number): Uint8Array;
  debug?(text: string): void;
  /** Called every few milliseconds of work. Outside consensus it may throw to end a slow call. */
  pulse?(): void;
}
