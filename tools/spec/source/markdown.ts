import { posix } from "node:path";
import GithubSlugger from "github-slugger";
import type { Nodes, Root } from "mdast";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { problemAt } from "../problem.ts";
import { readFence } from "./fence.ts";
import type { Spec } from "./spec.ts";

const parser = unified().use(remarkParse).use(remarkGfm).freeze();
const maximumNesting = 100;
const opener = "(?:>|[-*+] |\\d+[.)] )";
const tooDeep = new RegExp(`^(?:(?: *${opener}){${maximumNesting + 1}}| {${4 * maximumNesting},}${opener})`);

export const parseMarkdown = (text: string): Root => parser.parse(text);

function plainText(node: Nodes): string {
  if (node.type === "html") return "";
  if (node.type === "break") return "\n";
  if ("value" in node) return node.value;
  return "children" in node ? node.children.map(plainText).join("") : "";
}

export function parseSpec(path: string, text: string): Spec {
  const spec: Spec = {
    path,
    name: posix.parse(path).name,
    text,
    sections: [],
    blocks: [],
    links: [],
    problems: [],
  };
  const source = text.split("\n");
  const slugger = new GithubSlugger();

  const refuse = (line: number, message: string): Spec => ({
    ...spec,
    ...{ text: "", sections: [], blocks: [], links: [] },
    problems: [problemAt({ file: path, line, column: 1 }, "markdown", message)],
  });

  // The parser recurses, and slows with the square of the depth.
  const deepLine = source.findIndex((line) => tooDeep.test(line)) + 1;
  if (deepLine > 0) return refuse(deepLine, `lists and quotes nest more than ${maximumNesting} deep`);

  function visit(node: Nodes): void {
    const place = {
      file: path,
      line: node.position?.start.line ?? 1,
      column: node.position?.start.column ?? 1,
    };
    if (node.type === "heading") {
      const title = plainText(node).trim();
      let parent = spec.sections.length - 1;
      while (spec.sections[parent]?.depth >= node.depth) parent = spec.sections[parent].parent ?? -1;
      const section = { id: slugger.slug(title), title, depth: node.depth, line: place.line };
      spec.sections.push(parent < 0 ? section : { ...section, parent });
    } else if (node.type === "code") {
      const block = readFence(node, path, source, spec.problems);
      if (block) spec.blocks.push(block);
    } else if (node.type === "paragraph" && spec.sections.length === 1 && !spec.declared) {
      const status = /^Status:[ \t]*(.*)$/im.exec(plainText(node));
      if (status) spec.declared = { ...place, text: status[1].trim() };
    } else if ("url" in node) {
      spec.links.push({ ...place, url: node.url });
    }
    if ("children" in node) node.children.forEach(visit);
  }
  try {
    visit(parseMarkdown(text));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return refuse(1, "emphasis or links nest too deep to be read");
  }
  return spec;
}
