import { startApi } from "../api/api.ts";
import type { ApiNode, RpcCall } from "../api/node.ts";
import type { Application } from "../app/application.ts";
import { isMessageService } from "../app/chain.ts";
import type { Logger } from "../app/logger.ts";
import type { ChainDefinition } from "../app/module.ts";
import { version } from "../encoding/version.ts";
import { wallClock } from "../encoding/wall-clock.ts";
import { type Engine, startEngine } from "../engine/engine.ts";
import { readGenesis } from "../engine/genesis.ts";
import { loadNodeKey, loadValidatorKey } from "../engine/keys.ts";
import { Indexer } from "../indexer/indexer.ts";
import type { AbciEndpoint } from "./abci-transport.ts";
import { requireSameEngine } from "./cometbft-home.ts";
import { readSettings } from "./config.ts";
import { developmentControls } from "./development/controls.ts";
import type { Home } from "./home.ts";
import { type Identity, identityOf } from "./initialize.ts";
import { Lifetime } from "./lifetime.ts";
import { loggerFor, openApplication } from "./open-application.ts";
import { startPruningService } from "./pruning-service.ts";
import { serveCometBft } from "./serve-cometbft.ts";
import type { Overrides, Settings } from "./settings.ts";

export interface NodeOptions {
  readonly chain: ChainDefinition;
  readonly home: Home;
  readonly overrides?: Overrides;
  /** Serves the development controls. */
  readonly development?: boolean;
  /** Serves the application to CometBFT there, instead of running the embedded producer. */
  readonly abci?: AbciEndpoint;
}

export interface RunningNode extends Identity {
  readonly home: string;
  readonly rpc: string;
  readonly rest?: string;
  readonly grpc?: string;
  readonly abci?: string;
  readonly call: RpcCall;
  readonly application: Application;
  readonly logger: Logger;
  /** Settles once the node has stopped, and rejects if a fault stopped it. */
  readonly stopped: Promise<void>;
  stop(): Promise<void>;
}

type Consensus = Pick<RunningNode, "call" | "abci"> & { readonly rpcUrl: string };

function apiNode(
  application: Application,
  { app }: Settings,
  indexer: Indexer,
  known: Pick<ApiNode, "call" | "prefix" | "development">,
): ApiNode {
  const { chain, store } = application;
  return {
    name: chain.definition.name,
    version,
    registry: chain.registry,
    services: [...chain.services.filter((service) => !isMessageService(service)), indexer.service.service],
    config: {
      minimumGasPrice: app["minimum-gas-prices"],
      pruningKeepRecent: `${app["pruning-keep-recent"]}`,
      pruningInterval: `${app["pruning-interval"]}`,
    },
    ...known,
    query: (path, request, height) => application.reader.runQuery(path, request, height),
    earliestHeight: () => BigInt(store.earliestVersion),
  };
}

function needsHeartbeat(application: Application): boolean {
  if (application.store.version === 0) return false;
  const context = application.reader.queryContext(0n, Infinity);
  return application.chain.modules.some(({ instance }) => instance.needsHeartbeat?.(context));
}

async function startParts(
  { chain, home, overrides, development, abci: endpoint }: NodeOptions,
  lifetime: Lifetime,
): Promise<RunningNode> {
  home.require();
  const hasPeers = endpoint !== undefined;
  requireSameEngine(home, hasPeers);
  const { settings, unknown } = readSettings(chain, home, overrides);
  // Under CometBFT, config.toml is its file.
  const ignored = [...(hasPeers ? [] : unknown.config), ...unknown.app];
  const logger = loggerFor(settings);
  if (ignored.length > 0)
    logger.warn("these settings mean nothing to this node", { keys: ignored.join(",") });
  const genesis = readGenesis(home.genesis);
  const identity = identityOf(chain, genesis);
  const onFatal = lifetime.fail;

  let engine: Engine | undefined;
  const clock = (): bigint => engine?.now() ?? wallClock();
  const application = await openApplication({ chain, home, settings, logger, onFatal, clock, hasPeers });
  lifetime.onStop(() => application.close());

  const indexer = new Indexer({
    application,
    identity,
    directory: home.data,
    settings: settings.app,
    logger: logger.child("indexer"),
    development: development === true,
    openToAnyOrigin: settings.app.api["enabled-unsafe-cors"],
    onHalt: onFatal,
  });
  lifetime.onStop(() => indexer.close());
  await indexer.start();

  const startProducer = async (): Promise<Consensus> => {
    engine = await startEngine({
      application,
      directory: home.data,
      genesis,
      validatorKey: loadValidatorKey(home.config("priv_validator_key.json")),
      nodeKey: loadNodeKey(home.config("node_key.json")),
      settings: settings.config,
      logger: logger.child("engine"),
      onFatal,
      needsHeartbeat: () => needsHeartbeat(application),
      extend: development ? (producer) => developmentControls(producer, application, identity) : undefined,
    });
    lifetime.onStop(engine.stop);
    const pruningService = await startPruningService(engine.pruner, settings.config.grpc.privileged);
    if (pruningService) lifetime.onStop(pruningService.close);
    return engine;
  };
  const { call, rpcUrl, abci } = endpoint
    ? await serveCometBft(endpoint, { application, home, settings, logger, lifetime })
    : await startProducer();

  const node = apiNode(application, settings, indexer, {
    call,
    prefix: identity.prefix,
    development: development === true,
  });
  const api = await startApi({
    settings: settings.app,
    node,
    logger: logger.child("api"),
    routes: indexer.routes,
  });
  lifetime.onStop(api.close);
  indexer.serve(call, api.rest);

  const { stop, stopped } = lifetime;
  const endpoints = { rpc: rpcUrl, rest: api.rest, grpc: api.grpc, abci };
  return { ...identity, ...endpoints, home: home.directory, call, application, logger, stop, stopped };
}

/** Starts a node on a home that has a chain, and returns once it serves. */
export async function startNode(options: NodeOptions): Promise<RunningNode> {
  const lifetime = new Lifetime();
  try {
    return await startParts(options, lifetime);
  } catch (error) {
    await lifetime.stop();
    throw error;
  }
}
