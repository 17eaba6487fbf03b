import { writeFileSync } from "node:fs";
import type { JsonValue } from "@bufbuild/protobuf";
import { isJsonObject, stringifyJson, unicodeEscape } from "../encoding/json-text.ts";

/** Escapes what a terminal would act on, since a chain's text comes from strangers. */
export const printable = (text: string): string =>
  text.replace(/(?!\n)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, unicodeEscape);

/** Whether YAML reads the text, unquoted, as that same text. */
const isPlain = (text: string): boolean =>
  /^\+?[\w/][\w/.:+=@,()' -]*$/.test(text) &&
  !/: |[: ]$/.test(text) &&
  !/^\+?(true|false|null|yes|no|on|off|y|n|0[xob][\da-f_]+|[\d._:]+(e[+-]?\d+)?|\d{4}-\d\d?-\d\d?([T ].*)?)$/i.test(
    text,
  );

const scalar = (value: JsonValue): string =>
  typeof value === "string" && isPlain(value) ? value : stringifyJson(value);

const isBlock = (value: JsonValue): boolean =>
  (Array.isArray(value) || isJsonObject(value)) && Object.keys(value).length > 0;

function yamlLines(value: JsonValue): string[] {
  if (!isBlock(value)) return [scalar(value)];
  if (Array.isArray(value))
    return value.flatMap((item) => yamlLines(item).map((line, index) => `${index ? " " : "-"} ${line}`));
  return Object.entries(value as Record<string, JsonValue>)
    .filter(([, item]) => item !== undefined)
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .flatMap(([key, item]) => {
      if (!isBlock(item)) return `${scalar(key)}: ${scalar(item)}`;
      return [
        `${scalar(key)}:`,
        ...yamlLines(item).map((line) => (Array.isArray(item) ? line : `  ${line}`)),
      ];
    });
}

/** YAML with sorted keys, as wasmd prints by default. */
export const toYaml = (value: JsonValue): string => yamlLines(value).join("\n");

export const printLine = (text: string): void => void process.stdout.write(`${printable(text)}\n`);

/** Says something to the person, and not to a pipe. */
export const printNote = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

/** Prints JSON, or writes it to the file that --output-document named. */
export function printDocument(json: JsonValue, path?: string, indent = 0): void {
  if (path) writeFileSync(path, `${stringifyJson(json, indent)}\n`);
  else printLine(stringifyJson(json, indent));
}
