import type { LogLevel } from "../app/logger.ts";
import { parseDuration } from "../encoding/time-text.ts";
import { UserError } from "../encoding/user-error.ts";

/** The indexer's part of app.toml, with its defaults. `streaming.abci` has the SDK's key names. */
export const indexSettings = {
  index: "",
  sql: { timeout: "30s" },
  sparql: {
    enable: true,
    timeout: "10s",
    "max-result-bytes": 32_000_000,
    "max-memory-megabytes": 1024,
    "update-url": "",
    "query-url": "",
  },
  streaming: {
    "log-file": "",
    "log-level": "",
    abci: { keys: ["*"], plugin: "", command: "", "stop-node-on-err": false },
    sqs: { "queue-url": "", bucket: "", endpoint: "", "s3-endpoint": "" },
  },
};

export type IndexSettings = typeof indexSettings;

/** Only the command line reads these, so that a chain inside someone's tests never feeds a real queue. */
export const settingVariables: Readonly<Record<string, string>> = {
  index: "WEFT_INDEX",
  "streaming.abci.command": "COSMOS_SDK_ABCI",
  "streaming.sqs.queue-url": "SQS_QUEUE_URL",
  "streaming.sqs.bucket": "S3_LARGE_MSG_BUCKET_NAME",
  "streaming.sqs.endpoint": "SQS_ENDPOINT",
  "streaming.sqs.s3-endpoint": "S3_ENDPOINT",
  "streaming.log-file": "PLUGIN_LOG_FILE",
  "streaming.log-level": "PLUGIN_LOG_LEVEL",
};

export const hasSinks = ({ index, sparql, streaming: { abci, sqs } }: IndexSettings): boolean =>
  Boolean(index || sparql["update-url"] || abci.command || abci.plugin || sqs["queue-url"]);

export function readSeconds(text: string, name: string): number {
  const seconds = Number(parseDuration(text) ?? 0n) / 1e9;
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new UserError(`${name} must be a duration such as 10s, above 0 and at most 24h, not "${text}"`);
}

/** The message leaves the text out, since a URL may hold a password. */
export function readHttpUrl(text: string, name: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new UserError(`${name} must be a URL that starts with http:// or https://`);
}

export function readLogLevel(text: string): LogLevel {
  const level = text.toLowerCase().replace(/^trace$/, "debug") || "info";
  if (/^(debug|info|warn|error)$/.test(level)) return level as LogLevel;
  throw new UserError(`PLUGIN_LOG_LEVEL must be trace, debug, info, warn or error, not "${text}"`);
}
