import { posix } from "node:path";
import type { Place } from "../problem.ts";

/** A file for the output folder. */
export interface Output {
  /** From the output folder. */
  path: string;
  text: string;
  /** The first block that feeds it. */
  source: Place;
  /** For each line, where it was written. The column allows for the indentation that tangling added. */
  origins: Place[];
}

/** Written in a spec, unlike the TypeScript that is generated from protobuf and SQL. */
export const isTangledTypeScript = ({ path, origins }: Output): boolean =>
  path.endsWith(".ts") && origins.length > 0;

/** The place in a spec of a place in a tangled file. */
export function originOf(output: Output, line: number, column = 1): Place {
  const origin = output.origins[Math.min(line, output.origins.length) - 1] ?? output.source;
  return { file: origin.file, line: origin.line, column: Math.max(1, origin.column + column - 1) };
}

const commentStyles: [extensions: RegExp, open: string, close?: string][] = [
  [/^\.(proto|[cm]?[jt]sx?|jsonc|go|rs|java|kt|c|h|cpp|cs|swift|dot)$/, "//"],
  [/^\.(sql|lua)$/, "--"],
  [/^\.(feature|ttl|trig|nt|nq|n3|rq|sparql|graphql|sh|bash|py|rb|ya?ml|toml|ini)$/, "#"],
  [/^\.(md|html|xml|svg)$/, "<!--", " -->"],
  [/^\.css$/, "/*", " */"],
  [/^\.wat$/, ";;"],
];

const notice = "by weft-spec. Do not edit.";

/** The comment that names a file's sources, unless its language (such as JSON) has no comments. */
export function banner(path: string, sources: string[]): string | undefined {
  const style = commentStyles.find(([extensions]) => extensions.test(posix.extname(path).toLowerCase()));
  return style && `${style[1]} Generated from ${sources.join(", ")} ${notice}${style[2] ?? ""}`;
}

export const hasBanner = (text: string): boolean => text.split("\n", 3).some((line) => line.includes(notice));
