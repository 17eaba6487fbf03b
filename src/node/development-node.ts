import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { JsonObject } from "@bufbuild/protobuf";
import type { ChainDefinition } from "../app/module.ts";
import {
  developmentAccounts,
  developmentBalance,
  developmentChainId,
  developmentMnemonic,
} from "../chain/development.ts";
import { type AddressCodec, addressFromBytes, encodeBech32 } from "../encoding/address.ts";
import { UserError } from "../encoding/user-error.ts";
import { readGenesis } from "../engine/genesis.ts";
import { updateClientSettings } from "./config.ts";
import { Home } from "./home.ts";
import { createGenesis, type Identity, identityOf, initializeHome, type NewChain } from "./initialize.ts";
import { type RunningNode, startNode } from "./node.ts";
import { developmentOverrides, type Overrides } from "./settings.ts";

export interface DevelopmentOptions extends Partial<Identity> {
  readonly chain: ChainDefinition;
  /** Without one, the chain lives in a new folder that goes when it stops. */
  readonly home?: string;
  readonly overrides?: Overrides;
  /** Changes a new chain's genesis document in place. */
  editGenesis?(document: JsonObject): void;
}

export interface FundedAccount {
  readonly name: string;
  readonly address: string;
  readonly mnemonic: string;
  readonly hdPath: string;
}

export interface DevelopmentNode extends RunningNode {
  readonly accounts: readonly FundedAccount[];
}

export function fundedAccounts(prefix: string): FundedAccount[] {
  return developmentAccounts.map(({ name, hdPath, addressBytes }) => ({
    name,
    address: encodeBech32(prefix, Buffer.from(addressBytes, "hex")),
    mnemonic: developmentMnemonic,
    hdPath,
  }));
}

/** A new chain with the development accounts. */
export function developmentChain({
  chainId = developmentChainId,
  prefix,
  denom,
}: Partial<Identity>): NewChain {
  const accounts = (addresses: AddressCodec): string[] =>
    developmentAccounts.map(({ addressBytes }) =>
      addresses.format(addressFromBytes(Buffer.from(addressBytes, "hex"))),
    );
  return { chainId, prefix, denom, accounts, balance: developmentBalance };
}

/** Refuses settings that differ from those of the chain in a home. */
export function requireSameChain(wanted: Partial<Identity>, found: Identity, home: string): void {
  const names = { chainId: "chain id", prefix: "prefix", denom: "denom" } as const;
  for (const key of ["chainId", "prefix", "denom"] as const) {
    if (wanted[key] === undefined || wanted[key] === found[key]) continue;
    throw new UserError(
      `the chain in ${home} has the ${names[key]} "${found[key]}", not "${wanted[key]}"; leave that flag out or use another home`,
    );
  }
}

function prepareHome(home: Home, options: DevelopmentOptions): void {
  const { chain, editGenesis } = options;
  const record = home.check();
  if (!home.hasChain) {
    if (home.hasData)
      throw new UserError(`${home.directory} has a chain's data, but ${home.genesis} is missing`);
    const genesis = (key: Uint8Array) => createGenesis(chain, developmentChain(options), [key]);
    initializeHome(chain, home, { development: true, settings: developmentOverrides, genesis, editGenesis });
    return;
  }
  requireSameChain(options, identityOf(chain, readGenesis(home.genesis)), home.directory);
  if (record?.development) return;
  // The controls change a chain without signatures, which must not happen to a real one by a slip.
  if (home.hasData)
    throw new UserError(`the chain in ${home.directory} is no development chain; run it with "start"`);
  home.mark(true);
}

/** Starts a development chain, making it first if its home has none. */
export async function startDevelopmentNode(options: DevelopmentOptions): Promise<DevelopmentNode> {
  const home = new Home(options.home ?? mkdtempSync(join(tmpdir(), "weft-")));
  const cleanUp = (): void => {
    if (options.home === undefined) rmSync(home.directory, { recursive: true, force: true, maxRetries: 3 });
  };
  let node: RunningNode | undefined;
  try {
    prepareHome(home, options);
    const overrides = { moniker: developmentOverrides.moniker, ...options.overrides };
    node = await startNode({ chain: options.chain, home, overrides, development: true });
    updateClientSettings(home, { node: node.rpc, development: true });
  } catch (error) {
    await node?.stop();
    cleanUp();
    throw error;
  }
  const { stop } = node;
  const stopped = node.stopped.finally(cleanUp);
  const settled = stopped.catch(() => {});
  return { ...node, accounts: fundedAccounts(node.prefix), stopped, stop: () => stop().then(() => settled) };
}
