import type { JsonObject, JsonValue } from "@bufbuild/protobuf";
import { assembleChain } from "../app/chain.ts";
import { initialAppState, readChainSettings } from "../app/genesis.ts";
import type { ChainDefinition } from "../app/module.ts";
import { defaultDenom, defaultPrefix } from "../chain/development.ts";
import { AddressCodec, isPrefix } from "../encoding/address.ts";
import { isDenom } from "../encoding/coins.ts";
import { stringifyJson } from "../encoding/json-text.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { type Genesis, genesisToJson, newGenesis, readGenesis, validatorsOf } from "../engine/genesis.ts";
import { loadNodeKey, loadValidatorKey } from "../engine/keys.ts";
import { prepareSigningRecord } from "./cometbft-home.ts";
import { applyOverrides, updateClientSettings, writeSettings } from "./config.ts";
import { type Home, writeFileAtomically } from "./home.ts";
import { defaultSettings, type Overrides } from "./settings.ts";

/** Room for 5,000 sends, and a bound on how long one block can take. */
const blockGas = 1_000_000_000n;

export interface Identity {
  readonly chainId: string;
  readonly prefix: string;
  readonly denom: string;
}

export interface NewChain extends Partial<Identity> {
  readonly chainId: string;
  /** The accounts that exist from the start, given the prefix. The first one governs. */
  accounts?(addresses: AddressCodec): readonly string[];
  /** What each of them holds, in the chain's denom. */
  readonly balance?: bigint;
}

/** A genesis with one validator for each Ed25519 public key. */
export function createGenesis(
  definition: ChainDefinition,
  options: NewChain,
  validatorKeys: Uint8Array[],
): Genesis {
  const { chainId, prefix = defaultPrefix, denom = defaultDenom, balance } = options;
  if (!isPrefix(prefix)) {
    throw new UserError(
      `"${prefix}" is no address prefix: use 1 to 83 ASCII characters, without capitals or spaces`,
    );
  }
  if (!isDenom(denom)) {
    throw new UserError(`"${denom}" is no denom: use a letter and then 2 to 127 letters, digits or /:._-`);
  }
  const addresses = new AddressCodec(prefix);
  const accounts = (options.accounts?.(addresses) ?? []).map((address) => {
    try {
      return addresses.format(addresses.parse(address));
    } catch (error) {
      throw new UserError(`"${address}" is no address of this chain: ${messageOf(error)}`);
    }
  });
  const appState = initialAppState(assembleChain(definition), { prefix, denom, accounts });
  if (balance) {
    const coins = (): JsonValue => [{ denom, amount: `${balance}` }];
    (appState.bank as JsonObject).balances = accounts.map((address) => ({ address, coins: coins() }));
  }
  return newGenesis({ chainId, validatorKeys, appState, maxGas: blockGas });
}

/** The genesis that goes on from an exported one, with these Ed25519 public keys as its only validators. */
export function continueGenesis(
  path: string,
  chainId: string | undefined,
  validatorKeys: Uint8Array[],
): Genesis {
  const genesis = readGenesis(path);
  return { ...genesis, chainId: chainId ?? genesis.chainId, validators: validatorsOf(validatorKeys) };
}

export function identityOf(definition: ChainDefinition, genesis: Genesis): Identity {
  const { bech32Prefix, denom } = readChainSettings(assembleChain(definition), genesis.appState);
  return { chainId: genesis.chainId, prefix: bech32Prefix, denom };
}

const genesisText = (document: object): string => `${stringifyJson(document as JsonValue, 2)}\n`;

export interface HomeOptions {
  readonly development?: boolean;
  readonly settings?: Overrides;
  /** Makes the genesis, given this home's validator key. */
  genesis(validatorKey: Uint8Array): Genesis;
  /** Changes the genesis document in place before it is written. */
  editGenesis?(document: JsonObject): void;
}

/** Writes a home's keys, settings and genesis. Keys and settings that are there already stay. */
export function initializeHome(definition: ChainDefinition, home: Home, options: HomeOptions): Identity {
  const settings = applyOverrides(defaultSettings(definition), options.settings ?? {});
  const genesis = options.genesis(loadValidatorKey(home.config("priv_validator_key.json")).publicKey);
  const identity = identityOf(definition, genesis);
  const document = genesisToJson(genesis) as JsonObject;
  options.editGenesis?.(document);
  loadNodeKey(home.config("node_key.json"));
  prepareSigningRecord(home);
  home.mark(options.development ?? false);
  writeSettings(home, settings);
  updateClientSettings(home, { "chain-id": identity.chainId, prefix: identity.prefix });
  writeFileAtomically(home.genesis, genesisText(document));
  return identity;
}
