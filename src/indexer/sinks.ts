import { appendFileSync } from "node:fs";
import { join } from "node:path";
import type { Halt } from "../app/errors.ts";
import { createLogger, type Logger } from "../app/logger.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import type { Ledger } from "./ledger.ts";
import { Plugin } from "./plugin.ts";
import { OutsideStore } from "./rdf/outside-store.ts";
import { type IndexSettings, readLogLevel } from "./settings.ts";
import { readTarget, SqlSink } from "./sql/sink.ts";
import type { History } from "./stream/history.ts";
import type { Sink } from "./stream/sink.ts";
import { ChangeStream } from "./stream/stream.ts";

export interface SinkOptions {
  readonly directory: string;
  readonly settings: IndexSettings;
  readonly logger: Logger;
  readonly history: History;
  /** For a stopped node: leaves the queue and the plugin, and their records, alone. */
  readonly indexesOnly?: boolean;
  onHalt(halt: Halt): void;
}

function fileLogger({ "log-file": path, "log-level": level }: IndexSettings["streaming"]): Logger {
  try {
    appendFileSync(path, "");
  } catch (error) {
    throw new UserError(`cannot write to PLUGIN_LOG_FILE: ${messageOf(error)}`);
  }
  // Opened for each line, so that the file can be rotated. A line that is lost must not stop a sink.
  const write = (line: string): void => {
    try {
      appendFileSync(path, line);
    } catch {}
  };
  return createLogger({
    level: readLogLevel(level),
    format: "plain",
    write,
    now: () => new Date().toISOString(),
  });
}

async function messageSinks(
  ledger: Ledger,
  { abci, sqs }: IndexSettings["streaming"],
  logger: Logger,
): Promise<Sink[]> {
  if (abci.plugin && abci.plugin !== "abci")
    throw new UserError(`streaming.abci.plugin must be "abci" or empty, not "${abci.plugin}"`);
  if (abci.plugin && !abci.command)
    throw new UserError("streaming.abci.plugin needs the plugin's path in COSMOS_SDK_ABCI");
  const stores = [...ledger.chain.states].map(({ name }) => name);
  const unknown = abci.keys.find((key) => key !== "*" && !stores.includes(key));
  if (unknown) logger.warn("streaming.abci.keys names a store that this chain lacks", { store: unknown });
  return [
    ...(sqs["queue-url"] ? [new (await import("./sqs/sink.ts")).SqsSink(ledger, sqs)] : []),
    ...(abci.command ? [new Plugin(abci, logger)] : []),
  ];
}

/** The stream to the sinks that the settings turn on. */
export async function createStream(ledger: Ledger, options: SinkOptions): Promise<ChangeStream> {
  const { index, sparql, streaming } = options.settings;
  const { directory, history, indexesOnly, onHalt } = options;
  const logger = streaming["log-file"] ? fileLogger(streaming) : options.logger;
  const sinks = [
    ...(index ? [new SqlSink(ledger, readTarget(index, join(directory, "index.db")), history)] : []),
    ...(sparql["update-url"] ? [new OutsideStore(ledger, sparql, logger)] : []),
    ...(indexesOnly ? [] : await messageSinks(ledger, streaming, logger)),
  ];
  logger.info("streaming changes", { sinks: sinks.map(({ name }) => name).join() });
  const stopsOnError = !indexesOnly && streaming.abci["stop-node-on-err"];
  return new ChangeStream({
    store: ledger.store,
    sinks,
    logger,
    stopsOnError,
    keepsOutbox: indexesOnly,
    onHalt,
  });
}
