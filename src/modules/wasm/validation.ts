import { readCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import type { WireCoin } from "../../encoding/coins.ts";
import { invalidRequest, uncoded } from "../../generated/core/errors.ts";
import { type AccessConfig, AccessType, type Params } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { duplicate, empty, exceedsLimit, invalid } from "../../generated/wasm/errors.ts";
import { isJson } from "../../vm/json.ts";
import { accessNames } from "./access.ts";
import { ceilings, uploadLimits } from "./limits.ts";
import { params } from "./state.ts";
import { isPrintable, trimSpace } from "./text.ts";

const maxLabelBytes = 128;
export const maxSaltBytes = 64;
const maxListed = 50;

/** wasmd gives these mistakes no code of their own, and contracts can tell. */
function withoutCode<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof ChainError ? new ChainError(uncoded, error.detail) : error;
  }
}

export const checkAddress = (context: Context, text: string, name: string): Address =>
  withoutCode(() => context.address(text, name));

export function checkMessage(message: Uint8Array): void {
  if (!isJson(message)) throw new ChainError(invalid, "payload msg: it is not JSON");
}

export function checkCodeId(id: bigint): void {
  if (id === 0n) throw new ChainError(invalidRequest, "code id is required");
}

export function checkCodeIds(ids: readonly bigint[]): void {
  if (ids.length === 0) throw new ChainError(invalidRequest, "empty code ids");
  if (ids.length > maxListed) throw new ChainError(invalidRequest, `more than ${maxListed} code ids`);
  if (new Set(ids).size < ids.length) throw new ChainError(invalidRequest, "duplicate code ids");
}

export function checkLabel(label: string): void {
  if (label === "") throw new ChainError(empty, "label: is required");
  if (Buffer.byteLength(label) > maxLabelBytes) {
    throw new ChainError(exceedsLimit, `label: cannot be longer than ${maxLabelBytes} bytes`);
  }
  if (label !== trimSpace(label)) throw new ChainError(invalid, "label: must not start or end with a space");
  if (!isPrintable(label)) throw new ChainError(invalid, "label: must have printable characters only");
}

export function checkSalt(salt: Uint8Array): void {
  if (salt.length === 0) throw new ChainError(empty, "salt: is required");
  if (salt.length > maxSaltBytes)
    throw new ChainError(exceedsLimit, `salt: cannot be longer than ${maxSaltBytes} bytes`);
}

export function checkAddresses(context: Context, texts: readonly string[]): void {
  if (texts.length === 0) throw new ChainError(empty, "addresses");
  if (texts.length > maxListed) throw new ChainError(invalidRequest, `more than ${maxListed} addresses`);
  const addresses = new Set(texts.map((text) => checkAddress(context, text, "address")));
  if (addresses.size < texts.length) throw new ChainError(duplicate, "duplicate addresses");
}

function checkAccessType(type: AccessType): void {
  if (type === AccessType.UNSPECIFIED) throw new ChainError(empty, "access type");
  if (!(type in accessNames)) throw new ChainError(invalid, `unknown access type ${type}`);
}

export function checkAccess(
  context: Context,
  config: AccessConfig | undefined,
): asserts config is AccessConfig {
  if (!config) throw new ChainError(invalidRequest, "instantiate permission is required");
  checkAccessType(config.permission);
  if (config.permission === AccessType.ONLY_ADDRESS) checkAddress(context, config.address, "address");
  if (config.permission === AccessType.ANY_OF_ADDRESSES) checkAddresses(context, config.addresses);
}

export function checkParams(context: Context, value: Params | undefined): asserts value is Params {
  if (!value?.codeUploadAccess) throw new ChainError(empty, "code upload access");
  checkAccessType(value.instantiateDefaultPermission);
  checkAccess(context, value.codeUploadAccess);
  const limits = uploadLimits(value);
  for (const [name, ceiling] of Object.entries(ceilings)) {
    if (limits[name as keyof typeof ceilings] <= ceiling) continue;
    throw new ChainError(exceedsLimit, `upload limits: ${name} can be at most ${ceiling}`);
  }
}

export interface Upload {
  readonly wasmByteCode: Uint8Array;
  readonly instantiatePermission?: AccessConfig;
}

export function checkUploadForm(context: Context, { wasmByteCode, instantiatePermission }: Upload): void {
  const { maxCodeBytes } = uploadLimits(params.require(context.unmetered()));
  if (wasmByteCode.length === 0) throw new ChainError(invalidRequest, "code bytes are required");
  if (wasmByteCode.length > maxCodeBytes) throw new ChainError(invalidRequest, tooLong(maxCodeBytes));
  if (instantiatePermission) checkAccess(context, instantiatePermission);
}

export const tooLong = (maxCodeBytes: number): string =>
  `the code is longer than max_code_bytes, ${maxCodeBytes}: build it with the cosmwasm/optimizer image, ` +
  "or have the chain raise that parameter";

export interface Payment {
  readonly msg: Uint8Array;
  readonly funds: readonly WireCoin[];
}

export function checkPayment({ msg, funds }: Payment): void {
  withoutCode(() => readCoins(funds));
  checkMessage(msg);
}

export interface Creation extends Payment {
  readonly admin: string;
  readonly label: string;
}

export function checkCreation(context: Context, creation: Creation): void {
  checkLabel(creation.label);
  if (creation.admin) checkAddress(context, creation.admin, "admin");
  checkPayment(creation);
}

export interface Provenance {
  readonly source: string;
  readonly builder: string;
  readonly codeHash: Uint8Array;
}

export function checkProvenance({ source, builder, codeHash }: Provenance): void {
  const given = [source, builder, codeHash].filter(({ length }) => length > 0).length;
  if (given === 1 || given === 2) throw new ChainError(uncoded, "source, builder and code hash go together");
}
