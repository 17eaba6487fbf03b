import { existsSync } from "node:fs";
import { join } from "node:path";
import { outputFolder } from "../files.ts";
import { type Problem, problemAt } from "../problem.ts";
import { resolveLink } from "../source/link.ts";
import { isSpecFile, readSource } from "../source/load.ts";
import type { Link, Spec } from "../source/spec.ts";
import type { Tangled } from "../tangle/tangle.ts";

function anchorsOf({ sections, text }: Spec): Set<string> {
  const explicit = [...text.matchAll(/<a\s+(?:id|name)=["']([^"']+)/g)].map((match) =>
    match[1].toLowerCase(),
  );
  return new Set([...sections.map(({ id }) => id), ...explicit]);
}

export async function checkLinks({ root, specs, outputs }: Tangled): Promise<Problem[]> {
  const anchors = new Map(specs.map((spec) => [spec.path, anchorsOf(spec)]));
  const generated = new Set(outputs.map(({ path }) => `${outputFolder}/${path}`));

  async function faultOf(link: Link): Promise<string | undefined> {
    const target = resolveLink(link.file, link.url);
    if (!target || generated.has(target.path)) return undefined;
    const { path, anchor } = target;
    if (!existsSync(join(root, path))) return `broken link ${link.url}: there is no file ${path}`;
    if (!anchor || !isSpecFile(path)) return undefined;
    if (!anchors.has(path)) {
      const { parseSpec } = await import("../source/markdown.ts");
      anchors.set(path, anchorsOf(parseSpec(path, readSource(root, path).text)));
    }
    return anchors.get(path)?.has(anchor.toLowerCase())
      ? undefined
      : `broken anchor: ${path} has no heading #${anchor}`;
  }

  const problems: Problem[] = [];
  for (const link of specs.flatMap((spec) => spec.links)) {
    const fault = await faultOf(link);
    if (fault) problems.push(problemAt(link, "link", fault));
  }
  return problems;
}
