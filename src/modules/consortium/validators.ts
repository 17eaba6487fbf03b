import { create } from "@bufbuild/protobuf";
import { ChainError } from "../../app/errors.ts";
import { toBase64 } from "../../encoding/binary.ts";
import { maxTotalPower, maxValidators } from "../../generated/consortium/constants.ts";
import * as errors from "../../generated/consortium/errors.ts";
import { type ValidatorUpdate, ValidatorUpdateSchema } from "../../generated/tendermint/abci/types_pb.ts";
import type { Validator } from "../../generated/weft/consortium/v1/consortium_pb.ts";

const keyTypes = new Map<number, "ed25519" | "secp256k1">([
  [32, "ed25519"],
  [33, "secp256k1"],
]);

export const keyOf = (validator: ValidatorUpdate): Uint8Array =>
  validator.pubKey?.sum.value ?? new Uint8Array();

function toUpdate({ publicKey, power }: Validator, allowedTypes: readonly string[]): ValidatorUpdate {
  const type = keyTypes.get(publicKey.length);
  if (!type || !allowedTypes.includes(type)) {
    const detail = `${publicKey.length} bytes are no key of the type ${allowedTypes.join(" or ")}`;
    throw new ChainError(errors.invalidValidatorKey, detail);
  }
  return create(ValidatorUpdateSchema, { pubKey: { sum: { case: type, value: publicKey } }, power });
}

/** The set after the changes, if CometBFT would accept them. */
export function changeValidators(
  current: readonly ValidatorUpdate[],
  changes: readonly Validator[],
  allowedTypes: readonly string[],
): ValidatorUpdate[] {
  if (changes.length === 0) throw new ChainError(errors.noChange, "no validator is listed");
  const validators = new Map(current.map((validator) => [toBase64(keyOf(validator)), validator]));
  const seen = new Set<string>();
  for (const change of changes) {
    const update = toUpdate(change, allowedTypes);
    const key = toBase64(change.publicKey);
    if (seen.has(key)) throw new ChainError(errors.duplicateValidator, key);
    seen.add(key);
    if (change.power < 0n) throw new ChainError(errors.invalidPower, `${change.power} is negative`);
    if (change.power > 0n) validators.set(key, update);
    else if (!validators.delete(key)) throw new ChainError(errors.unknownValidator, key);
  }
  const result = [...validators.values()];
  if (result.length === 0) throw new ChainError(errors.noValidators);
  if (result.length > maxValidators)
    throw new ChainError(errors.tooManyValidators, `at most ${maxValidators}`);
  if (result.reduce((total, { power }) => total + power, 0n) > maxTotalPower) {
    throw new ChainError(errors.invalidPower, `the total would exceed ${maxTotalPower}`);
  }
  return result;
}
