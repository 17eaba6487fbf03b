import type { Code } from "mdast";
import { type Problem, problemAt } from "../problem.ts";
import type { Block } from "./spec.ts";

const attributePattern = /([^\s=]+|=\S*)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const valued = ["tangle", "name", "input", "dev"] as const;

function readAttributes(block: Block, info: string, complain: (message: string, word: string) => void): void {
  for (const match of info.matchAll(attributePattern)) {
    const [word, key, doubleQuoted, singleQuoted, bare] = match;
    const value = doubleQuoted ?? singleQuoted ?? bare;
    const known = valued.find((name) => name === key);
    if (word === "hidden") block.hidden = true;
    else if (match.index === 0 && value === undefined) block.language = word.toLowerCase();
    else if (key === "hidden") complain("hidden takes no value", word);
    else if (!known) complain(`unknown attribute "${key}"; use tangle=, name=, input=, dev= or hidden`, word);
    else if (!value) complain(`${key} needs a value, as in ${key}=example`, word);
    else if (/^["']/.test(bare ?? "")) complain(`the quote after ${key}= is not closed`, word);
    else if (block[known] !== undefined) complain(`${key} is given twice`, word);
    else block[known] = value;
  }
}

function isClosed(fence: string, content: string[], following: string | undefined): boolean {
  const marks = `${fence[0]}{${fence.length},}`;
  // A forgotten end swallows the next block, whose own end then seems to close this one.
  const opening = new RegExp(`^ {0,3}${marks}[^${fence[0]}]*\\b(tangle|name)=`);
  return (
    new RegExp(`^[\\s>]*${marks}\\s*$`).test(following ?? "") && !content.some((text) => opening.test(text))
  );
}

/** Reads a fenced block; an indented one gives nothing. `source` is the lines of the whole file. */
export function readFence(
  node: Code,
  file: string,
  source: string[],
  problems: Problem[],
): Block | undefined {
  if (!node.position) return undefined;
  const { line, column } = node.position.start;
  const opening = source[line - 1];
  const fence = /^(`{3,}|~{3,})/.exec(opening.slice(column - 1))?.[0];
  if (!fence) return undefined;

  const span = source.slice(line, node.position.end.line);
  const content = node.value === "" ? span.slice(1).map(() => "") : node.value.split("\n");
  const lines = content.map((text, index) => ({
    file,
    line: line + 1 + index,
    column: Math.max(1, (span[index] ?? "").length - text.length + 1),
    text,
  }));
  const block: Block = { file, line, column, language: "", hidden: false, lines };
  readAttributes(block, opening.slice(column - 1 + fence.length).trim(), (message, word) => {
    problems.push(problemAt({ file, line, column: opening.lastIndexOf(word) + 1 }, "markdown", message));
  });
  if (!isClosed(fence, content, span[content.length])) {
    problems.push(problemAt(block, "markdown", `unclosed fence: this block needs a closing ${fence}`));
  }
  return block;
}
