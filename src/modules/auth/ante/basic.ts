import { type Context, signersOf } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import type { AnteStep } from "../../../app/module.ts";
import { nonAtomicTypeUrl, type Transaction } from "../../../app/transaction/decode.ts";
import { aminoPublicKey, unpackPublicKey } from "../../../crypto/public-keys.ts";
import { timeFromWire } from "../../../encoding/time.ts";
import {
  invalidRequest,
  memoTooLarge,
  noSignatures,
  txTimeout,
  txTimeoutHeight,
  unauthorized,
  unknownExtension,
} from "../../../generated/core/errors.ts";
import { baseOf } from "../accounts.ts";
import { accounts, params } from "../state.ts";
import { simulatedKey } from "./signatures.ts";

const maximumGasLimit = 2n ** 63n - 1n;

function checkForm(context: Context, { body, fee, raw }: Transaction): void {
  const stranger = body.extensionOptions.find(({ typeUrl }) => typeUrl !== nonAtomicTypeUrl);
  if (stranger) throw new ChainError(unknownExtension, stranger.typeUrl);
  if (fee.gasLimit > maximumGasLimit) {
    throw new ChainError(invalidRequest, `invalid gas supplied; ${fee.gasLimit} > ${maximumGasLimit}`);
  }
  if (raw.signatures.length === 0) throw new ChainError(noSignatures);
  const expected = signersOf(context).length;
  if (raw.signatures.length !== expected) {
    throw new ChainError(
      unauthorized,
      `wrong number of signers; expected ${expected}, got ${raw.signatures.length}`,
    );
  }
}

function checkTimeouts({ block }: Context, { body }: Transaction): void {
  if (body.timeoutHeight > 0n && block.height > body.timeoutHeight) {
    throw new ChainError(
      txTimeoutHeight,
      `block height: ${block.height}, timeout height: ${body.timeoutHeight}`,
    );
  }
  const timeout = timeFromWire(body.timeoutTimestamp);
  // An unordered transaction's nonce is dropped at its timeout, so it must not run at that moment.
  if (timeout !== 0n && (timeout < block.time || (body.unordered && timeout === block.time))) {
    throw new ChainError(
      txTimeout,
      `the timeout timestamp passed ${block.time - timeout} ns before the block`,
    );
  }
}

function checkMemo(context: Context, { body: { memo } }: Transaction): void {
  if (memo === "") return;
  const limit = params.require(context).maxMemoCharacters;
  const length = Buffer.byteLength(memo);
  if (length > limit) {
    throw new ChainError(
      memoTooLarge,
      `maximum number of characters is ${limit} but received ${length} characters`,
    );
  }
}

function chargeSize(context: Context, { bytes, raw }: Transaction): void {
  const { txSizeCostPerByte, txSigLimit } = params.require(context);
  const price = Number(txSizeCostPerByte);
  context.gas.consume(price * bytes.length, "txSize");
  if (context.mode !== "simulate") return;
  for (const [index, signer] of signersOf(context).entries()) {
    if (raw.signatures[index]?.length) continue;
    const account = accounts.get(context, signer);
    const packed = account && baseOf(account).pubKey;
    const key = packed ? unpackPublicKey(packed) : simulatedKey;
    // What the SDK reckons for a missing signature: its amino form with the key, and six bytes.
    const size = aminoPublicKey(key).length + 2 + 66 + 6;
    context.gas.consume(price * size * (key.kind === "multisig" ? Number(txSigLimit) : 1), "txSize");
  }
}

export const basicSteps: readonly AnteStep[] = [checkForm, checkTimeouts, checkMemo, chargeSize].map(
  (run) => ({
    stage: "checks",
    run,
  }),
);
