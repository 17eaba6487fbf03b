export const logLevels = ["debug", "info", "warn", "error", "disabled"] as const;
export type LogLevel = (typeof logLevels)[number];

export type LogFields = Readonly<Record<string, unknown>>;
type Write = (message: string, fields?: LogFields) => void;

export interface Logger {
  readonly debug: Write;
  readonly info: Write;
  readonly warn: Write;
  readonly error: Write;
  /** A logger whose lines name this part of the node. */
  child(module: string): Logger;
}

export interface LoggerOptions {
  readonly level: LogLevel;
  readonly format: "plain" | "json";
  /** Writes one line, with its line end. */
  write(line: string): void;
  now(): string;
}

function readable(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  return value instanceof Error ? value.message : value;
}

/** Quotes a value that could otherwise pass for another field or line. */
function plain(value: unknown): string {
  const shown = readable("", value);
  return typeof shown === "string" && /^[!#-~]+$/.test(shown) ? shown : JSON.stringify(shown, readable);
}

export function createLogger(options: LoggerOptions, module?: string): Logger {
  const writer = (level: LogLevel): Write => {
    if (logLevels.indexOf(level) < logLevels.indexOf(options.level)) return () => {};
    return (message, fields) => {
      const time = options.now();
      const all = Object.entries({ module, ...fields }).filter(([, value]) => value !== undefined);
      const line =
        options.format === "json"
          ? JSON.stringify({ time, level, message, ...Object.fromEntries(all) }, readable)
          : [time, level.toUpperCase(), message, ...all.map(([key, value]) => `${key}=${plain(value)}`)].join(
              " ",
            );
      options.write(`${line}\n`);
    };
  };
  return {
    debug: writer("debug"),
    info: writer("info"),
    warn: writer("warn"),
    error: writer("error"),
    child: (name) => createLogger(options, name),
  };
}

export const silentLogger = createLogger({ level: "disabled", format: "plain", write() {}, now: () => "" });
