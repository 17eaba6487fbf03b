import type { Registry } from "@bufbuild/protobuf";
import { refuseAs } from "../../../app/checks.ts";
import { type Context, signersOf } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import { createEvent } from "../../../app/events.ts";
import type { AnteStep } from "../../../app/module.ts";
import type { Transaction } from "../../../app/transaction/decode.ts";
import { sha256 } from "../../../crypto/hashes.ts";
import { countKeys, type PublicKey, packPublicKey, unpackPublicKey } from "../../../crypto/public-keys.ts";
import { verifyInPool } from "../../../crypto/signature-pool.ts";
import type { Address } from "../../../encoding/address.ts";
import { toBase64 } from "../../../encoding/binary.ts";
import type { Account } from "../../../generated/auth/keeper.ts";
import {
  invalidPublicKey,
  tooManySignatures,
  unauthorized,
  unknownAddress,
  wrongSequence,
} from "../../../generated/core/errors.ts";
import { sequenceEvent, signatureEvent } from "../../../generated/core/events.ts";
import type { BaseAccount, Params } from "../../../generated/cosmos/auth/v1beta1/auth_pb.ts";
import { baseOf, withBase } from "../accounts.ts";
import { setAccount } from "../keeper.ts";
import { accounts, params } from "../state.ts";
import { type Claim, claimsOf } from "./claims.ts";
import {
  countSignatures,
  flattenSignature,
  type Signature,
  signBytes,
  simulatedKey,
  singleChecks,
  verifySingle,
} from "./signatures.ts";
import { useNonce } from "./unordered.ts";

function signerAccount(context: Context, address: Address): Account {
  const account = accounts.get(context, address);
  if (!account) throw new ChainError(unknownAddress, `account ${context.bech32(address)} does not exist`);
  return account;
}

/** The account's key. One that the transaction shows is the same, as it has the same address. */
function keyOf(context: Context, { pubKey }: BaseAccount, claim: Claim): PublicKey {
  if (!pubKey) throw new ChainError(invalidPublicKey, "pubkey on account is not set");
  return claim.key && context.mode !== "simulate" ? claim.key : unpackPublicKey(pubKey);
}

function recordKeys(context: Context, { body }: Transaction, claims: readonly Claim[]): void {
  const signers = signersOf(context);
  const simulating = context.mode === "simulate";
  for (const [index, claim] of claims.entries()) {
    const key = claim.key ?? (simulating ? simulatedKey : undefined);
    if (!key) continue;
    if (!simulating && claim.keyAddress !== signers[index]) {
      const signer = context.bech32(signers[index]);
      throw new ChainError(
        invalidPublicKey,
        `pubKey does not match signer address ${signer} with signer index: ${index}`,
      );
    }
    const account = signerAccount(context, signers[index]);
    if (!baseOf(account).pubKey) setAccount(context, withBase(account, { pubKey: packPublicKey(key) }));
  }
  for (const [index, claim] of claims.entries()) {
    claim.events ??= [
      ...(body.unordered ? [] : [`${context.bech32(signers[index])}/${claim.sequence}`]).map((value) =>
        createEvent(sequenceEvent, { acc_seq: value }),
      ),
      ...flattenSignature(claim.signature).map((bytes) =>
        createEvent(signatureEvent, { signature: toBase64(bytes) }),
      ),
    ];
    for (const event of claim.events) context.events.push(event);
  }
}

function limitKeys(context: Context, _: Transaction, claims: readonly Claim[]): void {
  const { txSigLimit } = params.require(context);
  // Each signer hashes the whole transaction, so one who leaves its key out must count too.
  const count = claims.reduce(
    (sum, { key, signature }) => sum + (key ? countKeys(key) : countSignatures(signature)),
    0,
  );
  if (count > txSigLimit)
    throw new ChainError(tooManySignatures, `signatures: ${count}, limit: ${txSigLimit}`);
}

function signatureGas(key: PublicKey, signature: Signature | undefined, prices: Params): number {
  if (key.kind !== "multisig") {
    return Number(key.kind === "ed25519" ? prices.sigVerifyCostEd25519 : prices.sigVerifyCostSecp256k1);
  }
  // A simulation may not say who will sign, and is then charged for all.
  const multi = signature && "parts" in signature && signature.parts.length > 0 ? signature : undefined;
  return key.keys
    .filter((_, index) => multi?.signed[index] ?? !multi)
    .reduce((sum, member, index) => sum + signatureGas(member, multi?.parts[index], prices), 0);
}

function chargeSignatures(context: Context, _: Transaction, claims: readonly Claim[]): void {
  const prices = params.require(context);
  for (const [index, signer] of signersOf(context).entries()) {
    const key = keyOf(context, baseOf(signerAccount(context, signer)), claims[index]);
    context.gas.consume(signatureGas(key, claims[index].signature, prices), `ante verify: ${key.kind}`);
  }
}

function verifySignatures(
  context: Context,
  transaction: Transaction,
  claims: readonly Claim[],
  registry: Registry,
): void {
  const { unordered } = transaction.body;
  const { chainId } = context.block;
  if (unordered) useNonce(context, transaction);
  for (const [index, signer] of signersOf(context).entries()) {
    const account = baseOf(signerAccount(context, signer));
    const { accountNumber } = account;
    const claim = claims[index];
    const { sequence } = claim;
    if (!unordered && sequence !== account.sequence) {
      throw new ChainError(
        wrongSequence,
        `account sequence mismatch, expected ${account.sequence}, got ${sequence}`,
      );
    }
    if (context.mode === "simulate" || context.mode === "recheck" || claim.verifiedFor === accountNumber)
      continue;
    const valid = refuseAs(unauthorized, () =>
      singleChecks(keyOf(context, account, claim), claim.signature).every((check) =>
        verifySingle(
          check,
          signBytes(transaction, check.mode, { chainId, accountNumber, sequence }, registry),
        ),
      ),
    );
    if (!valid) {
      const expected = `account number (${accountNumber}), sequence (${account.sequence}) and chain-id (${chainId})`;
      throw new ChainError(unauthorized, `signature verification failed; please verify ${expected}`);
    }
    claim.verifiedFor = accountNumber;
  }
}

function advanceSequences(context: Context, { body }: Transaction): void {
  if (body.unordered) return;
  for (const signer of signersOf(context)) {
    const account = signerAccount(context, signer);
    setAccount(context, withBase(account, { sequence: baseOf(account).sequence + 1n }));
  }
}

/** Checks the common case, one secp256k1 signer, in the pool. Anything else waits for `verifySignatures`. */
function verifyAhead(
  context: Context,
  transaction: Transaction,
  registry: Registry,
): Promise<void> | undefined {
  const claims = claimsOf(transaction, registry);
  const [signer] = signersOf(context);
  const [claim] = claims;
  if (claims.length !== 1 || claim.verifiedFor !== undefined) return undefined;
  const { key, keyAddress, signature, sequence } = claim;
  if (key?.kind !== "secp256k1" || keyAddress !== signer || !("bytes" in signature)) return undefined;
  const { accountNumber } = baseOf(signerAccount(context, signer));
  const { chainId } = context.block;
  const message = signBytes(transaction, signature.mode, { chainId, accountNumber, sequence }, registry);
  return verifyInPool(key.bytes, sha256(message), signature.bytes).then((valid) => {
    if (valid) claim.verifiedFor = accountNumber;
  });
}

export function signerSteps(registry: Registry): AnteStep[] {
  const steps = [recordKeys, limitKeys, chargeSignatures, verifySignatures, advanceSequences];
  return [
    {
      stage: "signatures",
      prepare: (context, transaction) => verifyAhead(context, transaction, registry),
      run(context, transaction) {
        const claims = claimsOf(transaction, registry);
        for (const step of steps) step(context, transaction, claims, registry);
      },
    },
  ];
}
