import type { Element, ElementContent, Root, RootContent } from "hast";
import type { Code, Heading, Html } from "mdast";
import rehypeStringify from "rehype-stringify";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { resolveLink } from "../source/link.ts";
import { isSpecFile } from "../source/load.ts";
import { parseMarkdown } from "../source/markdown.ts";
import type { Spec } from "../source/spec.ts";
import { linkTo, pageOf } from "./paths.ts";

/** A spec's HTML from one heading to the next. */
export interface Passage {
  /** The sections that begin in it: more than one if a list or quote holds a heading. */
  ids: string[];
  html: string;
}

const text = (value: string): ElementContent => ({ type: "text", value });

function element(
  tagName: string,
  children: ElementContent[],
  properties: Element["properties"] = {},
): Element {
  return { type: "element", tagName, properties, children };
}

const commentMarks: Record<string, string> = { proto: "//", ts: "//", sql: "--", turtle: "#", gherkin: "#" };

function highlight(code: string, language: string): ElementContent[] {
  const mark = commentMarks[language];
  if (!mark && language !== "console") return [text(code)];
  const tokens = mark ? new RegExp(`("[^"\\n]*"|(?<!\\S)(?:${mark}|/\\*\\*|\\*[ /]).*)`) : /(^\$ .*)/m;
  return code.split(tokens).map((part, index) => {
    const kind = !mark ? "command" : part.startsWith('"') ? "string" : "comment";
    return index % 2 === 0 ? text(part) : element("span", [text(part)], { className: [kind] });
  });
}

/** Leads links to specs to their pages, and drops any address that could run. */
function addressOf(spec: Spec, url: string): string | undefined {
  const target = resolveLink(spec.path, url);
  if (!target) return /^(https?|mailto):/i.test(url) ? url : undefined;
  const isPage = target.path.startsWith("specs/") && isSpecFile(target.path);
  return linkTo(pageOf(spec.path), isPage ? pageOf(target.path) : `../${target.path}`, target.anchor);
}

function secureAddresses(spec: Spec, node: Root | RootContent): void {
  if (node.type === "element" && node.tagName === "img") {
    const source = addressOf(spec, String(node.properties.src));
    // The site fetches nothing, so a picture from elsewhere becomes a link.
    if (source?.startsWith(".")) node.properties.src = source;
    else
      Object.assign(node, element("a", [text(String(node.properties.alt || "picture"))], { href: source }));
  } else if (node.type === "element" && node.tagName === "a") {
    node.properties.href = addressOf(spec, String(node.properties.href));
  }
  if ("children" in node) for (const child of node.children) secureAddresses(spec, child);
}

export function renderProse(spec: Spec): Passage[] {
  const blocks = new Map(spec.blocks.map((block) => [block.line, block]));
  const sections = new Map(spec.sections.map((section) => [section.line, section]));
  const processor = unified()
    .use(remarkRehype, {
      handlers: {
        // Markup in a spec is shown as the text that it is.
        html: (_, node: Html) => (/^<!--.*-->$/s.test(node.value) ? undefined : text(node.value)),
        heading: (state, node: Heading) => ({
          ...element(`h${node.depth}`, state.all(node), {
            id: sections.get(node.position?.start.line ?? 0)?.id,
          }),
          position: node.position,
        }),
        code(_, node: Code) {
          const block = blocks.get(node.position?.start.line ?? 0);
          if (block?.hidden) return undefined;
          const caption = block?.tangle ?? block?.input ?? (block?.name && `<<${block.name}>>`);
          const code = element("pre", [element("code", highlight(node.value, block?.language ?? ""))], {
            tabIndex: 0,
          });
          return element("figure", caption ? [element("figcaption", [text(caption)]), code] : [code]);
        },
      },
    })
    .use(rehypeStringify);
  const tree = processor.runSync(parseMarkdown(spec.text));
  secureAddresses(spec, tree);

  const passages: { line: number; children: RootContent[] }[] = [];
  for (const node of tree.children) {
    const isHeading = node.type === "element" && /^h\d$/.test(node.tagName);
    if (isHeading || passages.length === 0)
      passages.push({ line: node.position?.start.line ?? 1, children: [] });
    passages.at(-1)?.children.push(node);
  }
  const ids = passages.map((): string[] => []);
  let index = 0;
  for (const { id, line } of spec.sections) {
    while (passages[index + 1]?.line <= line) index++;
    ids[index]?.push(id);
  }
  return passages.map(({ children }, index) => ({
    ids: ids[index],
    html: processor.stringify({ type: "root", children }),
  }));
}
