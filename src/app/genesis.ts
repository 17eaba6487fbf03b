import { create, type DescMessage, type JsonValue, type Message } from "@bufbuild/protobuf";
import { isPrefix } from "../encoding/address.ts";
import { fromUtf8 } from "../encoding/binary.ts";
import { isDenom } from "../encoding/coins.ts";
import { parseJson } from "../encoding/json-text.ts";
import { fromProtoJson, toProtoJson } from "../encoding/proto-json.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import type { RequestInitChain } from "../generated/tendermint/abci/types_pb.ts";
import { ConsensusParamsSchema } from "../generated/tendermint/types/params_pb.ts";
import { type ChainSettings, ChainSettingsSchema } from "../generated/weft/chain/v1/chain_pb.ts";
import type { MultiStore } from "../store/types.ts";
import type { Chain } from "./chain.ts";
import { chainSettings, consensusKeeper, lastBlock } from "./consensus.ts";
import { Context } from "./context.ts";
import { isFatal } from "./errors.ts";
import type { Genesis, GenesisSettings } from "./module.ts";
import { type Scopes, unmetered } from "./scopes.ts";

export type AppState = Record<string, JsonValue>;

const settingsSection = "chain";

function sections(chain: Chain): [name: string, genesis: Genesis][] {
  return chain.modules.flatMap(({ definition, instance }) =>
    instance.genesis ? [[definition.name, instance.genesis]] : [],
  );
}

function inSection<Result>(name: string, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw isFatal(error) ? error : new UserError(`genesis: app_state.${name}: ${messageOf(error)}`);
  }
}

function asAppState(value: unknown): AppState {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as AppState;
  throw new UserError("genesis: app_state must be an object with a section for each module");
}

export function readChainSettings(chain: Chain, appState: unknown): ChainSettings {
  const section = asAppState(appState)[settingsSection] ?? {};
  return inSection(settingsSection, () => {
    const settings = fromProtoJson(ChainSettingsSchema, section, chain.registry);
    const { bech32Prefix, denom } = settings;
    if (!isPrefix(bech32Prefix)) throw new UserError(`bech32_prefix "${bech32Prefix}" is no address prefix`);
    if (!isDenom(denom)) throw new UserError(`denom "${denom}" is no denom`);
    return settings;
  });
}

/** The state that a new chain starts from. */
export function initialAppState(chain: Chain, settings: GenesisSettings): AppState {
  const json = (schema: DescMessage, state: object | undefined): JsonValue =>
    toProtoJson(schema, create(schema, state as Message), chain.registry);
  return Object.fromEntries([
    [settingsSection, json(ChainSettingsSchema, { bech32Prefix: settings.prefix, denom: settings.denom })],
    ...sections(chain).map(([name, genesis]) => [name, json(genesis.schema, genesis.initial?.(settings))]),
  ]);
}

/** Checks a genesis and writes it to `stores`. Any mistake in it is a UserError. */
export function importGenesis(
  chain: Chain,
  scopes: Scopes,
  stores: MultiStore,
  request: RequestInitChain,
): void {
  const appState = asAppState(parseJson(fromUtf8(request.appStateBytes) || "null", "genesis: app_state"));
  const known = [settingsSection, ...sections(chain).map(([name]) => name)];
  const stranger = Object.keys(appState).find((name) => !known.includes(name));
  if (stranger !== undefined) {
    throw new UserError(
      `genesis: app_state.${stranger} belongs to no module; this chain has ${known.join(", ")}`,
    );
  }
  const settings = readChainSettings(chain, appState);
  const source = unmetered(stores);
  const height = request.initialHeight > 1n ? request.initialHeight - 1n : 0n;
  chainSettings.set(source, settings);
  lastBlock.set(source, { chainId: request.chainId, height, time: request.time });
  consensusKeeper.setParams(source, request.consensusParams ?? create(ConsensusParamsSchema));
  consensusKeeper.setValidators(source, request.validators);

  const context = new Context(scopes.of(stores, "genesis"), stores);
  const defaults = { prefix: settings.bech32Prefix, denom: settings.denom, accounts: [] };
  const imported = sections(chain).map(([name, genesis]) =>
    inSection(name, () => {
      const section = appState[name] ?? undefined;
      const state =
        section === undefined
          ? create(genesis.schema, genesis.initial?.(defaults))
          : fromProtoJson(genesis.schema, section, chain.registry);
      genesis.import(context, state);
      return { name, genesis, state };
    }),
  );
  for (const { name, genesis, state } of imported) inSection(name, () => genesis.complete?.(context, state));
  for (const broken of chain.brokenInvariants(context)) throw new UserError(`genesis: app_state.${broken}`);
}

export function exportGenesis(chain: Chain, context: Context): AppState {
  return Object.fromEntries([
    [settingsSection, toProtoJson(ChainSettingsSchema, chainSettings.require(context), chain.registry)],
    ...sections(chain).map(([name, { schema, export: read }]) => [
      name,
      toProtoJson(schema, create(schema, read(context)), chain.registry, { exact: true }),
    ]),
  ]);
}
