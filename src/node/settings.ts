import { apiSettings } from "../api/settings.ts";
import type { ChainDefinition } from "../app/module.ts";
import { engineSettings } from "../engine/settings.ts";
import { indexSettings } from "../indexer/settings.ts";

/** config.toml, under CometBFT's key names. */
const configDefaults = { log_level: "info", log_format: "plain", ...engineSettings };

/** app.toml, under the SDK's key names. */
const appDefaults = {
  "minimum-gas-prices": "",
  "query-gas-limit": 100_000_000,
  "simulation-gas-limit": 100_000_000,
  pruning: "default",
  "pruning-keep-recent": 0,
  "pruning-interval": 0,
  "min-retain-blocks": 0,
  "state-cache-megabytes": 160,
  "state-sync": { "snapshot-interval": 0, "snapshot-keep-recent": 2 },
  ...apiSettings,
  ...indexSettings,
};

export interface Settings {
  readonly config: typeof configDefaults;
  readonly app: typeof appDefaults & Readonly<Record<string, unknown>>;
}

/** Settings by their dotted keys, such as `rpc.laddr`. A key says by itself which file it belongs to. */
export type Overrides = Readonly<Record<string, unknown>>;

export function defaultSettings(chain: ChainDefinition): Settings {
  const sections = chain.modules.flatMap(({ name, settings }) => (settings ? [[name, settings]] : []));
  return structuredClone({
    config: configDefaults,
    app: { ...appDefaults, ...Object.fromEntries(sections) },
  });
}

/** How a development chain differs from the defaults. Clients know it by its moniker. */
export const developmentOverrides: Overrides = {
  moniker: "weft-dev",
  "consensus.create_empty_blocks": false,
  "consensus.timeout_commit": "0s",
  "rpc.cors_allowed_origins": ["*"],
  "api.enabled-unsafe-cors": true,
};

export const freePorts: Overrides = {
  "rpc.laddr": "tcp://127.0.0.1:0",
  "api.address": "tcp://127.0.0.1:0",
  "grpc.address": "127.0.0.1:0",
};

export const blockTimeOverrides = (duration: string): Overrides => ({
  "consensus.create_empty_blocks": true,
  "consensus.timeout_commit": duration,
});
