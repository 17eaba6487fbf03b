// The embedded producer: a single CometBFT-compatible validator, with its RPC. See specs/node/producer.md.
import type { AbciApplication } from "../app/abci.ts";
import type { Logger } from "../app/logger.ts";
import type { Ed25519Key } from "../crypto/ed25519.ts";
import type { Genesis } from "./genesis.ts";
import { handshake } from "./handshake.ts";
import { nodeId } from "./keys.ts";
import { Producer } from "./producer.ts";
import { Pruner } from "./pruner.ts";
import { blockMethods } from "./rpc/block-methods.ts";
import { Dispatcher } from "./rpc/dispatcher.ts";
import { Inclusions } from "./rpc/inclusions.ts";
import { mempoolMethods } from "./rpc/mempool-methods.ts";
import type { RpcMethods } from "./rpc/method.ts";
import { nodeMethods } from "./rpc/node-methods.ts";
import { searchMethods } from "./rpc/search-methods.ts";
import { type RpcRoutes, startRpcServer } from "./rpc/server.ts";
import { checkSettings, type EngineSettings } from "./settings.ts";
import { BlockStore, type CommittedBlock } from "./storage/block-store.ts";

export interface Extension {
  readonly methods: RpcMethods;
  readonly routes: RpcRoutes;
}

export interface EngineOptions {
  readonly application: AbciApplication;
  /** The home's data folder, in which the engine keeps blocks.db. */
  readonly directory: string;
  readonly genesis: Genesis;
  readonly validatorKey: Ed25519Key;
  readonly nodeKey: Ed25519Key;
  readonly settings: EngineSettings;
  readonly logger: Logger;
  /** Called once, when the running engine can make no more blocks. The caller then stops it. */
  onFatal(error: unknown): void;
  /** Asked after each block. While it is true, an idle chain makes an empty block each second. */
  needsHeartbeat?(): boolean;
  /** Adds to what the RPC's port serves. */
  extend?(producer: Producer): Extension;
}

export interface Engine {
  readonly rpcUrl: string;
  readonly pruner: Pruner;
  /** Calls the RPC in process, with its JSON both ways. It rejects with an RpcError. */
  call(method: string, parameters?: unknown): Promise<unknown>;
  /** The listener hears of each block once it is on the disk. The result ends the listening. */
  onBlock(listener: (committed: CommittedBlock) => void): () => void;
  /** The listener hears that the blocks above a height are gone. No block is made until it is done. */
  onRevert(listener: (height: number) => void | Promise<void>): () => void;
  /** The time that a block made now would have. */
  now(): bigint;
  stop(): Promise<void>;
}

function listening<Listener>(listeners: Set<Listener>): (listener: Listener) => () => void {
  return (listener) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  };
}

export async function startEngine({ genesis, ...options }: EngineOptions): Promise<Engine> {
  const { application, validatorKey, settings, logger } = options;
  const timing = checkSettings(settings);
  const store = await BlockStore.open(options.directory, {
    indexed: settings.tx_index.indexer === "kv",
    keepsResults: !settings.storage.discard_abci_responses,
  });

  /** Run from the last to the first. */
  const closers: (() => Promise<void>)[] = [() => store.database.close()];
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopped ??= closers.reduceRight((before, close) => before.then(close), Promise.resolve());
    return stopped;
  };
  // Until the engine serves, a failure reaches the caller as the rejection of this function.
  let reportsFailure = false;
  const onFatal = (error: unknown): void => {
    if (reportsFailure && !stopped) options.onFatal(error);
    reportsFailure = false;
  };

  try {
    const parts = { application, store, validatorKey, logger };
    const origin = await handshake({ ...parts, genesis });
    // A large state would fill the memory for as long as the node runs, so the RPC reads its file again.
    const chain = { ...parts, genesis: genesis.path ? { ...genesis, appState: undefined } : genesis };
    const needsHeartbeat = options.needsHeartbeat ?? (() => false);
    const producer = new Producer(chain, origin, {
      settings,
      timing,
      needsHeartbeat,
      onFatal,
    });
    const pruner = new Pruner(
      producer,
      settings.storage.pruning.data_companion,
      timing.betweenPrunings,
      onFatal,
    );
    closers.push(
      () => pruner.stop(),
      () => producer.stop(),
    );
    // Clients cannot connect to a chain that has no block.
    if (store.tip) producer.start();
    else await producer.makeBlock();

    let rpcAddress = "";
    const inclusions = new Inclusions(producer);
    const extension = options.extend?.(producer);
    const methods = {
      ...nodeMethods(producer, {
        id: nodeId(options.nodeKey),
        moniker: settings.moniker,
        rpcAddress: () => rpcAddress,
      }),
      ...blockMethods(producer),
      ...searchMethods(producer, inclusions),
      ...mempoolMethods(producer, inclusions, timing.broadcastCommit),
      ...extension?.methods,
    };
    const dispatcher = new Dispatcher(methods, settings.rpc.max_request_batch_size, onFatal);
    reportsFailure = true;
    const server = await startRpcServer({
      settings: settings.rpc,
      dispatcher,
      producer,
      routes: extension?.routes ?? {},
    });
    closers.push(server.close);
    const url = (scheme: string): string =>
      server.address.includes("://") ? server.address : `${scheme}://${server.address}`;
    rpcAddress = url("tcp");

    return {
      rpcUrl: url("http"),
      pruner,
      call: (method, parameters) => dispatcher.call(method, parameters),
      onBlock: listening(producer.blockListeners),
      onRevert: listening(producer.revertListeners),
      now: () => producer.now(),
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
