// A testnet's files: a folder of homes, each shared by one CometBFT and one application.
import { join } from "node:path";
import type { ChainDefinition } from "../../app/module.ts";
import { freePorts } from "../../encoding/listen.ts";
import { readTextFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { readGenesis } from "../../engine/genesis.ts";
import { loadNodeKey, loadValidatorKey, nodeId } from "../../engine/keys.ts";
import { settingVariables } from "../../indexer/settings.ts";
import {
  applyOverrides,
  leavesOf,
  readSettings,
  updateClientSettings,
  updateSettingsFile,
} from "../config.ts";
import { developmentChain, type FundedAccount, fundedAccounts } from "../development-node.ts";
import { Home } from "../home.ts";
import { continueGenesis, createGenesis, type Identity, identityOf, initializeHome } from "../initialize.ts";
import { rpcUrlOf } from "../serve-cometbft.ts";
import { defaultSettings, developmentOverrides, type Overrides } from "../settings.ts";

export const testnetChainId = "weft-testnet";
export const defaultValidators = 4;
export const mostValidators = 32;

export interface TestnetOptions extends Partial<Identity> {
  readonly chain: ChainDefinition;
  readonly validators?: number;
  /** An exported genesis to go on from. */
  readonly genesis?: string;
  readonly freePorts?: boolean;
  /** They go into every node's files, except for addresses and sinks, which are the first node's. */
  readonly overrides: Overrides;
}

const nodeHome = (root: Home, index: number): Home => new Home(join(root.directory, `node${index}`));

/** The first node's genesis is written last, so a testnet whose making was cut short is made again. */
export function homesOf(root: Home): Home[] {
  const homes: Home[] = [];
  while (nodeHome(root, homes.length).hasChain) homes.push(nodeHome(root, homes.length));
  return homes;
}

/** Where CometBFT's own defaults suit neither one machine nor a load. */
const cometBftSettings: Overrides = {
  "p2p.addr_book_strict": false,
  "p2p.allow_duplicate_ip": true,
  "p2p.pex": false,
  "p2p.flush_throttle_timeout": "10ms",
  "consensus.peer_gossip_sleep_duration": "25ms",
};

const nodeSettings: Overrides = {
  ...developmentOverrides,
  "consensus.create_empty_blocks": true,
  "consensus.timeout_commit": "500ms",
  "rpc.timeout_broadcast_tx_commit": "30s",
};

/** Two nodes cannot share an address, or feed one sink. */
const firstNodeOnly = /^(rpc\.laddr|(api|grpc)\.address|index|sparql\.(update|query)-url|streaming\..*)$/;

const usualPorts = (index: number): number[] => [
  ...[26656, 26657, 26658].map((port) => port + 10 * index),
  ...[1317, 9090].map((port) => port + index),
];

async function assignPorts(homes: readonly Home[], free: boolean): Promise<void> {
  const spare = free ? await freePorts(5 * homes.length) : [];
  const addresses = homes.map((_, index) =>
    (free ? spare.splice(0, 5) : usualPorts(index)).map((port) => `127.0.0.1:${port}`),
  );
  const peers = homes.map(
    (home, index) => `${nodeId(loadNodeKey(home.config("node_key.json")))}@${addresses[index][0]}`,
  );
  for (const [index, home] of homes.entries()) {
    const [peer, rpc, abci, rest, grpc] = addresses[index];
    updateSettingsFile(home.config("config.toml"), {
      proxy_app: `tcp://${abci}`,
      "rpc.laddr": `tcp://${rpc}`,
      "p2p.laddr": `tcp://${peer}`,
      "p2p.persistent_peers": peers.filter((_, other) => other !== index).join(","),
    });
    updateSettingsFile(home.config("app.toml"), { "api.address": `tcp://${rest}`, "grpc.address": grpc });
  }
}

function writeOverrides(chain: ChainDefinition, home: Home, overrides: Overrides): void {
  const settings = applyOverrides(defaultSettings(chain), overrides);
  // What the environment gives may be secret, and reaches the first node without a file.
  const isFlag = (key: string): boolean =>
    overrides[key] !== undefined && overrides[key] !== process.env[settingVariables[key]];
  for (const file of ["config", "app"] as const) {
    const changed = leavesOf(settings[file]).filter(([key]) => isFlag(key));
    updateSettingsFile(
      home.config(`${file}.toml`),
      Object.fromEntries(changed.map(([key, { table, name }]) => [key, table[name]])),
    );
  }
}

/** Refuses a flag of the wrong type before any file is written. */
export const checkOverrides = ({ chain, overrides }: TestnetOptions): void =>
  void applyOverrides(defaultSettings(chain), overrides);

export async function createHomes(root: Home, options: TestnetOptions): Promise<void> {
  const { chain, validators = defaultValidators, chainId } = options;
  if (root.check() ?? root.hasChain) {
    throw new UserError(`${root.directory} is one node's home; a testnet needs a folder of its own`);
  }
  const homes = Array.from({ length: validators }, (_, index) => nodeHome(root, index));
  const used = homes.find((home) => home.hasData);
  if (used) throw new UserError(`${used.directory} holds a chain that has started; use another home`);
  const keys = homes.map((home) => loadValidatorKey(home.config("priv_validator_key.json")).publicKey);
  const genesis = options.genesis
    ? continueGenesis(options.genesis, chainId, keys)
    : createGenesis(chain, developmentChain({ ...options, chainId: chainId ?? testnetChainId }), keys);
  for (const [index, home] of [...homes.entries()].reverse()) {
    // Clients take the names of the development accounts from any node whose moniker starts so.
    const settings = { ...nodeSettings, moniker: `${developmentOverrides.moniker}-node${index}` };
    initializeHome(chain, home, { settings, genesis: () => genesis });
    updateSettingsFile(home.config("config.toml"), cometBftSettings);
  }
  await assignPorts(homes, false);
}

export interface TestnetFiles extends Identity {
  readonly homes: readonly Home[];
  /** Absent if the chain came from an export that has none of them. */
  readonly accounts?: readonly FundedAccount[];
}

export function describeHomes(chain: ChainDefinition, root: Home): TestnetFiles {
  const homes = homesOf(root);
  const identity = identityOf(chain, readGenesis(homes[0].genesis));
  const accounts = fundedAccounts(identity.prefix);
  const areFunded = readTextFile(homes[0].genesis).includes(accounts[0].address);
  return { ...identity, homes, accounts: areFunded ? accounts : undefined };
}

/** Writes the flags into the homes, so that a node which is started by hand runs as the others do. */
export async function configureHomes(
  root: Home,
  files: TestnetFiles,
  options: TestnetOptions,
): Promise<void> {
  const { chain, overrides } = options;
  if (options.freePorts) await assignPorts(files.homes, true);
  const shared = Object.fromEntries(Object.entries(overrides).filter(([key]) => !firstNodeOnly.test(key)));
  const client = {
    "chain-id": files.chainId,
    prefix: files.prefix,
    development: files.accounts !== undefined,
  };
  for (const [index, home] of files.homes.entries()) {
    writeOverrides(chain, home, index === 0 ? overrides : shared);
    const node = rpcUrlOf(readSettings(chain, home).settings.config.rpc.laddr);
    for (const each of index === 0 ? [home, root] : [home]) updateClientSettings(each, { ...client, node });
  }
}
