import type { JsonObject, Registry } from "@bufbuild/protobuf";
import type { ChainDefinition } from "../app/module.ts";
import { extendWeft } from "../chain/weft.ts";
import { type DevControls, devControls } from "../client/dev-controls.ts";
import { type FundedAccount, startDevelopmentNode } from "../node/development-node.ts";
import { blockTimeOverrides, freePorts } from "../node/settings.ts";
import { type DirectSigner, directSigner } from "./signer.ts";

export interface DevnetOptions extends Omit<Partial<ChainDefinition>, "name"> {
  readonly chainId?: string;
  readonly prefix?: string;
  readonly denom?: string;
  /** An interval such as "500ms". Without one, a block is made as soon as a transaction arrives. */
  readonly blockTime?: string;
  /** Keeps the chain in this folder, and goes on with one that is there. */
  readonly home?: string;
  /** Keys of config.toml and app.toml, such as `{ "mempool.size": 10 }`. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Changes a new chain's genesis document in place. */
  genesis?(document: JsonObject): void;
}

export interface DevnetAccount extends FundedAccount {
  readonly signer: DirectSigner;
}

export interface Devnet extends DevControls {
  readonly chainId: string;
  readonly prefix: string;
  readonly denom: string;
  readonly home: string;
  readonly rpc: string;
  readonly rest: string;
  readonly grpc: string;
  /** For CosmJS's FaucetClient. */
  readonly faucet: string;
  /** For CosmJS's signing clients, which would otherwise wait three seconds before they look for a transaction. */
  readonly clientOptions: { readonly broadcastPollIntervalMs: number };
  readonly accounts: readonly DevnetAccount[];
  /** Signs for every one of the accounts. */
  readonly signer: DirectSigner;
  /** The protobuf types of the chain. */
  readonly registry: Registry;
  /** Settles once the chain has stopped, and rejects if a fault or a halt stopped it. */
  readonly stopped: Promise<void>;
  stop(): Promise<void>;
}

/** Starts a private chain inside this process, on free ports, with ten funded accounts. */
export async function startDevnet(options: DevnetOptions = {}): Promise<Devnet> {
  const { modules, upgrades, recoveryHandlers, blockTime, settings, genesis, ...place } = options;
  const node = await startDevelopmentNode({
    ...place,
    chain: extendWeft({ modules, upgrades, recoveryHandlers }),
    editGenesis: genesis,
    overrides: {
      ...freePorts,
      log_level: "warn",
      ...(blockTime ? blockTimeOverrides(blockTime) : {}),
      ...settings,
    },
  });
  const { chainId, prefix, denom, home, rpc, rest = "", grpc = "", stopped, stop } = node;
  return {
    ...{ chainId, prefix, denom, home, rpc, rest, grpc, stopped, stop },
    ...devControls(node.call),
    faucet: rpc,
    clientOptions: { broadcastPollIntervalMs: 5 },
    accounts: node.accounts.map((account) => ({ ...account, signer: directSigner([account]) })),
    signer: directSigner(node.accounts),
    registry: node.application.chain.registry,
  };
}
