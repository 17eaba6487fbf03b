import { create } from "@bufbuild/protobuf";
import { ripemd160 } from "@noble/hashes/legacy.js";
import { sha256 } from "../crypto/hashes.ts";
import { consensusAddress } from "../crypto/tendermint.ts";
import { equalBytes, toHex } from "../encoding/binary.ts";
import type { ValidatorUpdate } from "../generated/tendermint/abci/types_pb.ts";
import type { PublicKey } from "../generated/tendermint/crypto/keys_pb.ts";
import { type Validator, ValidatorSchema } from "../generated/tendermint/types/validator_pb.ts";

/** CometBFT's bound, which keeps its sums of priorities inside 64 bits. */
export const largestTotalPower = (2n ** 63n - 1n) / 8n;

export function validatorAddress({ sum }: PublicKey): Uint8Array {
  if (sum.case === undefined) throw new Error("a validator has no public key");
  return sum.case === "ed25519" ? consensusAddress(sum.value) : ripemd160(sha256(sum.value));
}

export const totalPower = (validators: readonly Validator[]): bigint =>
  validators.reduce((sum, { votingPower }) => sum + votingPower, 0n);

export const powerOf = (validators: readonly Validator[], address: Uint8Array): bigint =>
  validators.find((validator) => equalBytes(validator.address, address))?.votingPower ?? 0n;

/** The set after the changes, in CometBFT's order. It refuses the changes that would stop CometBFT. */
export function updateValidators(validators: Validator[], updates: readonly ValidatorUpdate[]): Validator[] {
  if (updates.length === 0) return validators;
  const byAddress = new Map(validators.map((validator) => [toHex(validator.address), validator]));
  for (const { pubKey, power } of updates) {
    if (!pubKey || power < 0n) throw new Error("a validator update lacks a key or has a negative power");
    const address = validatorAddress(pubKey);
    if (power > 0n)
      byAddress.set(toHex(address), create(ValidatorSchema, { address, pubKey, votingPower: power }));
    else if (!byAddress.delete(toHex(address)))
      throw new Error(`there is no validator ${toHex(address)} to remove`);
  }
  const updated = [...byAddress.values()].sort(
    (left, right) =>
      Number(right.votingPower - left.votingPower) || Buffer.compare(left.address, right.address),
  );
  if (updated.length === 0) throw new Error("the validator updates would leave no validator");
  if (totalPower(updated) > largestTotalPower) throw new Error("the validators' total power is too large");
  return updated;
}
