import { type Context, signersOf } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import type { Transaction } from "../../../app/transaction/decode.ts";
import type { Address } from "../../../encoding/address.ts";
import { second, timeFromWire } from "../../../encoding/time.ts";
import { invalidRequest } from "../../../generated/core/errors.ts";
import { unorderedNonces } from "../state.ts";

const longestLife = 600n * second;
const nonceGas = 2240;

export function useNonce(context: Context, { body, authInfo }: Transaction): void {
  const timeout = timeFromWire(body.timeoutTimestamp);
  if (timeout === 0n)
    throw new ChainError(invalidRequest, "unordered transaction must have timeout_timestamp set");
  if (timeout > context.block.time + longestLife) {
    throw new ChainError(invalidRequest, "unordered tx ttl exceeds 10m0s");
  }
  if (authInfo.signerInfos.some(({ sequence }) => sequence > 0n)) {
    throw new ChainError(invalidRequest, "sequence is not allowed for unordered transactions");
  }
  context.gas.consume(nonceGas, "unordered tx");
  // A simulation pays for the nonce too, so that its estimate holds.
  for (const signer of signersOf(context)) {
    if (unorderedNonces.has(context, [timeout, signer]) && context.mode !== "simulate") {
      throw new ChainError(
        invalidRequest,
        `sender ${context.bech32(signer)} has already used timeout ${timeout}`,
      );
    }
    unorderedNonces.add(context, [timeout, signer]);
  }
}

export function dropExpiredNonces(context: Context): void {
  const before = [context.block.time + 1n, "" as Address] as const;
  for (const nonce of [...unorderedNonces.keys(context, { before })]) unorderedNonces.delete(context, nonce);
}
