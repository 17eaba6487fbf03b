// The genesis document, in CometBFT's format. See specs/node/producer.md.
import { create } from "@bufbuild/protobuf";
import { consensusParamsProblem } from "../app/consensus-params.ts";
import { parseBase64, parseHex, toUpperHex } from "../encoding/binary.ts";
import { parseJson } from "../encoding/json-text.ts";
import { readTextFile } from "../encoding/text-file.ts";
import { second } from "../encoding/time.ts";
import { formatTime, parseTime } from "../encoding/time-text.ts";
import { UserError } from "../encoding/user-error.ts";
import { wallClock } from "../encoding/wall-clock.ts";
import { type PublicKey, PublicKeySchema } from "../generated/tendermint/crypto/keys_pb.ts";
import { type ConsensusParams, ConsensusParamsSchema } from "../generated/tendermint/types/params_pb.ts";
import { ed25519PublicKey, publicKeyToJson, publicKeyTypes } from "./keys.ts";
import { defaultParams, paramsToJson } from "./params.ts";
import { largestTotalPower, validatorAddress } from "./validators.ts";

export interface GenesisValidator {
  readonly publicKey: PublicKey;
  readonly power: bigint;
  readonly name: string;
}

export interface Genesis {
  readonly chainId: string;
  readonly genesisTime: bigint;
  readonly initialHeight: bigint;
  readonly consensusParams: ConsensusParams;
  readonly validators: readonly GenesisValidator[];
  readonly appHash: Uint8Array;
  readonly appState: unknown;
  /** The file that it was read from. */
  readonly path?: string;
}

const defaultPower = 10n;
const highestInitialHeight = 4_000_000_000n;

/** Validators of equal power, from their Ed25519 public keys. */
export const validatorsOf = (keys: readonly Uint8Array[]): GenesisValidator[] =>
  keys.map((key) => ({ publicKey: ed25519PublicKey(key), power: defaultPower, name: "" }));

export function newGenesis(options: {
  readonly chainId: string;
  /** Ed25519 public keys. */
  readonly validatorKeys: readonly Uint8Array[];
  readonly appState: unknown;
  readonly maxGas?: bigint;
}): Genesis {
  return {
    chainId: chainId(options.chainId),
    genesisTime: wallClock(),
    initialHeight: 1n,
    consensusParams: defaultParams(options.maxGas),
    validators: validatorsOf(options.validatorKeys),
    appHash: new Uint8Array(),
    appState: options.appState,
  };
}

export function genesisToJson(genesis: Genesis): Record<string, unknown> {
  return {
    genesis_time: formatTime(genesis.genesisTime),
    chain_id: genesis.chainId,
    initial_height: `${genesis.initialHeight}`,
    consensus_params: paramsToJson(genesis.consensusParams),
    validators: genesis.validators.map(({ publicKey, power, name }) => ({
      address: toUpperHex(validatorAddress(publicKey)),
      pub_key: publicKeyToJson(publicKey),
      power: `${power}`,
      name,
    })),
    app_hash: toUpperHex(genesis.appHash),
    app_state: genesis.appState,
  };
}

function refuse(field: string, expected: string): never {
  throw new UserError(`${field} must be ${expected}`);
}

/** An object with none but the known fields, since a misspelt one would silently leave a default in force. */
function fields(value: unknown, field: string, known: string): Record<string, unknown> {
  if (value === undefined || value === null) return {};
  if (typeof value !== "object" || Array.isArray(value)) refuse(field, "a JSON object");
  const unknown = Object.keys(value).find((key) => !known.split(" ").includes(key));
  if (unknown !== undefined) throw new UserError(`${field} has the unknown field ${JSON.stringify(unknown)}`);
  return value as Record<string, unknown>;
}

function integer(value: unknown, field: string, fallback = 0n): bigint {
  if (value === undefined || value === null) return fallback;
  const whole = Number.isSafeInteger(value) || (typeof value === "string" && /^-?\d{1,19}$/.test(value));
  const parsed = whole ? BigInt(value as string) : undefined;
  return parsed !== undefined && BigInt.asIntN(64, parsed) === parsed
    ? parsed
    : refuse(field, 'a whole number, such as "1"');
}

function chainId(value: unknown): string {
  const valid = typeof value === "string" && value.trim() !== "" && Buffer.byteLength(value) <= 50;
  return valid ? value : refuse("chain_id", "a text of 1 to 50 bytes");
}

function params(value: unknown, field: string): ConsensusParams {
  const groups = fields(value, field, "block evidence validator version abci authority");
  const group = (name: string, known: string) => {
    const values = fields(groups[name], `${field}.${name}`, known);
    return (key: string, fallback?: bigint): bigint =>
      integer(values[key], `${field}.${name}.${key}`, fallback);
  };
  const defaults = defaultParams();
  const block = group("block", "max_bytes max_gas time_iota_ms");
  const evidence = group("evidence", "max_age_num_blocks max_age_duration max_bytes");
  const age = evidence("max_age_duration", (defaults.evidence?.maxAgeDuration?.seconds ?? 0n) * second);
  const types = fields(groups.validator, `${field}.validator`, "pub_key_types").pub_key_types;
  const read = create(ConsensusParamsSchema, {
    block: {
      maxBytes: block("max_bytes", defaults.block?.maxBytes),
      maxGas: block("max_gas", defaults.block?.maxGas),
    },
    evidence: {
      maxAgeNumBlocks: evidence("max_age_num_blocks", defaults.evidence?.maxAgeNumBlocks),
      maxAgeDuration: { seconds: age / second, nanos: Number(age % second) },
      maxBytes: evidence("max_bytes", defaults.evidence?.maxBytes),
    },
    validator:
      types === undefined
        ? defaults.validator
        : { pubKeyTypes: Array.isArray(types) ? types.map(String) : [] },
    version: { app: group("version", "app")("app") },
    abci: {
      voteExtensionsEnableHeight: group(
        "abci",
        "vote_extensions_enable_height",
      )("vote_extensions_enable_height"),
    },
  });
  const problem = consensusParamsProblem(read);
  if (problem) throw new UserError(`${field}.${problem}`);
  return read;
}

function validator(value: unknown, field: string): GenesisValidator {
  const { address, pub_key, power, name } = fields(value, field, "address pub_key power name");
  const key = fields(pub_key, `${field}.pub_key`, "type value");
  const kind = key.type === publicKeyTypes.secp256k1.name ? "secp256k1" : "ed25519";
  const type = publicKeyTypes[kind];
  const bytes = key.type === type.name && typeof key.value === "string" ? parseBase64(key.value) : undefined;
  if (bytes?.length !== type.length)
    refuse(`${field}.pub_key`, `a ${type.name} of ${type.length} bytes in base64`);
  const publicKey = create(PublicKeySchema, { sum: { case: kind, value: bytes } });
  const expected = toUpperHex(validatorAddress(publicKey));
  if (address && String(address).toUpperCase() !== expected)
    refuse(`${field}.address`, `its key's, ${expected}`);
  const votes = integer(power, `${field}.power`);
  if (votes <= 0n) refuse(`${field}.power`, "above 0");
  return { publicKey, power: votes, name: typeof name === "string" ? name : "" };
}

function validators(value: unknown, field: string): GenesisValidator[] {
  const list = value ?? [];
  if (!Array.isArray(list)) refuse(field, "a list");
  const read = list.map((item, index) => validator(item, `${field}[${index}]`));
  const addresses = new Set(read.map(({ publicKey }) => toUpperHex(validatorAddress(publicKey))));
  if (addresses.size < read.length) throw new UserError(`${field} lists one key twice`);
  if (read.reduce((sum, { power }) => sum + power, 0n) > largestTotalPower) {
    refuse(`the total power of ${field}`, `at most ${largestTotalPower}`);
  }
  return read;
}

function parseGenesis(json: unknown): Genesis {
  const document = fields(
    json,
    "the genesis document",
    "genesis_time chain_id initial_height consensus_params validators app_hash app_state consensus app_name app_version",
  );
  // The SDK's own files keep the parameters and validators one level down.
  const nested = fields(document.consensus, "consensus", "params validators");
  const initialHeight = integer(document.initial_height, "initial_height") || 1n;
  if (initialHeight < 1n || initialHeight > highestInitialHeight)
    refuse("initial_height", `from 1 to ${highestInitialHeight}`);
  return {
    chainId: chainId(document.chain_id),
    genesisTime:
      parseTime(String(document.genesis_time)) ??
      refuse("genesis_time", "a time such as 2030-01-31T12:00:00Z"),
    initialHeight,
    consensusParams: nested.params
      ? params(nested.params, "consensus.params")
      : params(document.consensus_params, "consensus_params"),
    validators: nested.validators
      ? validators(nested.validators, "consensus.validators")
      : validators(document.validators, "validators"),
    appHash: parseHex(String(document.app_hash ?? "")) ?? refuse("app_hash", "hex"),
    appState: document.app_state ?? {},
  };
}

export function readGenesis(path: string): Genesis {
  const json = parseJson(readTextFile(path), path);
  try {
    return { ...parseGenesis(json), path };
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${path}: ${error.message}`) : error;
  }
}
