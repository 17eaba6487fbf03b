import { createRequire } from "node:module";
import { toUtf8 } from "../../encoding/binary.ts";
import { once } from "../../encoding/once.ts";
import { argon2Parameters } from "../../generated/oracle/constants.ts";

/** What a commitment is good for. */
export interface Binding {
  readonly chainId: string;
  readonly requestId: bigint;
  readonly oracle: string;
}

const argon2 = once((): typeof import("@noble/hashes/argon2.js") =>
  createRequire(import.meta.url)("@noble/hashes/argon2.js"),
);

export function commitmentOf(
  { chainId, requestId, oracle }: Binding,
  result: string,
  salt: Uint8Array,
): Uint8Array {
  return argon2().argon2id(toUtf8([chainId, requestId, oracle, result].join("\0")), salt, argon2Parameters);
}
