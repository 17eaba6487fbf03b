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

  // The parser recurses, and slows with the square of the depth.
  const tooDeep = new RegExp(`^(?: *(?:>|[-*+] |\\d+[.)] )){${maximumNesting + 1}}`);
  const deepLine = source.findIndex((line) => tooDeep.test(line)) + 1;
  if (deepLine > 0) {
    const message = `lists and quotes nest more than ${maximumNesting} deep`;
    return {
      ...spec,
      text: "",
      problems: [problemAt({ file: path, line: deepLine, column: 1 }, "markdown", message)],
    };
  }

  function visit(node: Nodes): void {
    const place = {
      file: path,
      line: node.position?.start.line ?? 1,
      column: node.position?.start.column ?? 1,
    };
    if (node.type === "heading") {
      const title = plainText(node).trim();
      const parent = spec.sections.findLastIndex(({ depth }) => depth < node.depth);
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
  visit(parseMarkdown(text));
  return spec;
}
