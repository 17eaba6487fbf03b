import { join } from "node:path";
import { Application } from "../app/application.ts";
import { assembleChain } from "../app/chain.ts";
import { createLogger, type Logger, type LogLevel, logLevels } from "../app/logger.ts";
import type { ChainDefinition, LocalSettings } from "../app/module.ts";
import { simulationRoute } from "../app/simulation-service.ts";
import { withDevelopment } from "../chain/weft.ts";
import { parseGasPrices } from "../encoding/coins.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { version } from "../encoding/version.ts";
import { wallClock } from "../encoding/wall-clock.ts";
import { pruneAfterCommit, pruningPolicy } from "../store/pruning.ts";
import { RootStore } from "../store/root-store.ts";
import { SnapshotFolder } from "../store/snapshots/folder.ts";
import type { Home } from "./home.ts";
import { retainHeight } from "./retention.ts";
import type { Settings } from "./settings.ts";

export function loggerFor({
  config,
}: {
  config: Pick<Settings["config"], "log_level" | "log_format">;
}): Logger {
  const level = config.log_level.toLowerCase() as LogLevel;
  const format = config.log_format.toLowerCase();
  if (!logLevels.includes(level))
    throw new UserError(`log_level must be one of ${logLevels.join(", ")}, not "${level}"`);
  if (format !== "plain" && format !== "json")
    throw new UserError(`log_format must be plain or json, not "${format}"`);
  return createLogger({
    level,
    format,
    write: (line) => process.stderr.write(line),
    now: () => new Date().toISOString(),
  });
}

export interface OpenOptions {
  readonly chain: ChainDefinition;
  readonly home: Home;
  readonly settings: Settings;
  readonly logger: Logger;
  onFatal(error: unknown): void;
  clock?(): bigint;
  /** The engine is CometBFT, whose peers need some old blocks. */
  readonly hasPeers?: boolean;
}

export const snapshotsOf = (home: Home): SnapshotFolder => new SnapshotFolder(join(home.data, "snapshots"));

/** Opens a home's state. The caller closes the application, whose lock keeps other processes out. */
export async function openApplication(options: OpenOptions): Promise<Application> {
  const { home, logger, onFatal, clock = wallClock } = options;
  const { app } = options.settings;
  const minimumGasPrices = app["minimum-gas-prices"];
  try {
    parseGasPrices(minimumGasPrices);
  } catch (error) {
    throw new UserError(`minimum-gas-prices: ${messageOf(error)}`);
  }
  const policy = pruningPolicy({
    strategy: app.pruning,
    keepRecent: app["pruning-keep-recent"],
    interval: app["pruning-interval"],
  });
  const modules = app as unknown as LocalSettings["modules"];
  const { development } = home.require();
  const chain = assembleChain(
    development ? withDevelopment(options.chain) : options.chain,
    { minimumGasPrices, modules },
    logger,
  );
  const names = [...chain.states].map(({ name }) => name);
  const cacheSize = app["state-cache-megabytes"] * 2 ** 20;
  const store = await RootStore.open(join(home.data, "application.db"), names, { cacheSize });
  const application: Application = new Application(chain, store, {
    version,
    development,
    logger: logger.child("app"),
    clock,
    onFatal,
    // As in the SDK, a limit of 0 is none.
    queryGasLimit: app["query-gas-limit"] || Infinity,
    simulationGasLimit: app["simulation-gas-limit"] || Infinity,
    snapshots: {
      folder: snapshotsOf(home),
      interval: app["state-sync"]["snapshot-interval"],
      keepRecent: app["state-sync"]["snapshot-keep-recent"],
    },
    afterCommit() {
      pruneAfterCommit(store, policy).catch(onFatal);
      return retainHeight(application, options.settings, options.hasPeers ?? false);
    },
  });
  chain.queries.add({ routes: [simulationRoute(application)] });
  return application;
}
