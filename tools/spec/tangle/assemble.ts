import { posix } from "node:path";
import { outputFolder } from "../files.ts";
import { type Problem, problemAt, warningAt } from "../problem.ts";
import type { Block, Line, Spec } from "../source/spec.ts";
import { banner, type Output } from "./output.ts";

const maximumChunkDepth = 100;
const maximumExpandedLines = 1_000_000;
const maximumExpandedCharacters = 64 * 1024 * 1024;

/** A name has no colon, which keeps RDF-star's quoted triples from being read as chunks. */
const chunkUse = /^(\s*)<<([^<>:]+)>>\s*$/;

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string | undefined): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function targetOf(block: Block, problems: Problem[]): string | undefined {
  if (block.tangle === undefined) return undefined;
  const path = posix.normalize(block.tangle.replaceAll("\\", "/"));
  const refuse = (reason: string) =>
    void problems.push(problemAt(block, "tangle", `the path ${block.tangle} ${reason}`));
  if (/^(\/|~|[a-z]:|\.\.(\/|$))/i.test(path)) return refuse(`is outside the output folder, ${outputFolder}`);
  if (path === "." || path.endsWith("/")) return refuse("names a folder, not a file");
  if (/(^|\/)(\.|node_modules\/)/.test(path)) return refuse("has a hidden part");
  if (/[\p{Cc}<>:"|?*]|[^/]{200}/u.test(path)) return refuse("is not a name that every system can store");
  return path;
}

/** Replaces each `<<name>>` with its chunk, indented alike. */
class Expander {
  readonly used = new Set<string>();
  readonly #open: string[] = [];
  #lines = 0;
  #characters = 0;

  constructor(
    private readonly chunks: Map<string, Block[]>,
    private readonly problems: Problem[],
  ) {}

  get exhausted(): boolean {
    return this.#lines > maximumExpandedLines || this.#characters > maximumExpandedCharacters;
  }

  expand(block: Block, into: Line[], indent = ""): void {
    for (const line of block.lines) {
      if (this.exhausted) return;
      this.#lines += 1;
      this.#characters += indent.length + line.text.length;
      const use = chunkUse.exec(line.text);
      if (this.exhausted) {
        const message = `the specs expand to more than ${maximumExpandedLines} lines or 64 MiB`;
        this.problems.push(problemAt(line, "tangle", message));
      } else if (use) {
        this.#include(use[2].trim(), { ...line, column: line.column + use[1].length }, into, indent + use[1]);
      } else {
        into.push({ ...line, column: line.column - indent.length, text: line.text && indent + line.text });
      }
    }
  }

  #include(name: string, use: Line, into: Line[], indent: string): void {
    const refusal = this.#refusalOf(name);
    if (refusal) this.problems.push(problemAt(use, "tangle", refusal));
    else this.expandChunk(name, into, indent);
  }

  #refusalOf(name: string): string | undefined {
    const open = this.#open;
    if (!this.chunks.has(name)) return `unknown chunk "${name}": no block has name=${name}`;
    if (open.includes(name)) return `chunk cycle: ${[...open.slice(open.indexOf(name)), name].join(" -> ")}`;
    return open.length >= maximumChunkDepth ? `chunks nest more than ${maximumChunkDepth} deep` : undefined;
  }

  expandChunk(name: string, into: Line[], indent = ""): void {
    this.used.add(name);
    this.#open.push(name);
    for (const block of this.chunks.get(name) ?? []) this.expand(block, into, indent);
    this.#open.pop();
  }
}

function joinBlocks(path: string, blocks: Block[], expander: Expander): Output {
  const { file, line, column } = blocks[0];
  const lines: Line[] = [];
  for (const block of blocks) {
    const previous = lines.at(-1);
    if (previous) lines.push({ ...previous, text: "" });
    expander.expand(block, lines);
  }
  const comment = banner(path, [...new Set([...blocks, ...lines].map((place) => place.file))]);
  if (comment) {
    const mustStayFirst = /^(#!|<\?xml)/.test(lines[0]?.text ?? "");
    lines.splice(Number(mustStayFirst), 0, ...[comment, ""].map((text) => ({ file, line, column, text })));
  }
  return {
    path,
    text: lines.map(({ text }) => `${text}\n`).join(""),
    source: { file, line, column },
    origins: lines,
  };
}

/** Joins the specs' blocks into files, in the order of the specs' paths and then of their lines. */
export function assemble(specs: Spec[], problems: Problem[]): Output[] {
  const blocks = specs.flatMap((spec) => spec.blocks);
  const chunks = groupBy(blocks, (block) => block.name);
  const expander = new Expander(chunks, problems);
  const targets = groupBy(blocks, (block) => targetOf(block, problems));
  const outputs = [...targets].map(([path, feeders]) => joinBlocks(path, feeders, expander));

  for (const [name, parts] of chunks) {
    if (expander.used.has(name) || expander.exhausted || parts.every((block) => block.tangle)) continue;
    problems.push(warningAt(parts[0], "tangle", `the chunk "${name}" reaches no file`));
    expander.expandChunk(name, []);
  }
  return outputs;
}
