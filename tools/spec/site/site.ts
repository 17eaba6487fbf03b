import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { shippedFile } from "../../../src/encoding/shipped.ts";
import { Cache } from "../cache.ts";
import { digest, listFiles, packageVersion, writeIfChanged } from "../files.ts";
import type { Report } from "../report/report.ts";
import type { SpecReport } from "../report/status.ts";
import { type Spec, sectionTexts } from "../source/spec.ts";
import { overviewPage, specPage } from "./pages.ts";
import { linkTo, pageOf } from "./paths.ts";
import type { Passage } from "./prose.ts";

/** The site's files, by their paths from reports/. */
export type Site = Map<string, string>;

export const browserFile = (name: string): string =>
  readFileSync(join(shippedFile("site-browser"), name), "utf8");

function searchEntries(spec: Spec, report: SpecReport | undefined) {
  const hidden = new Set(
    spec.blocks.flatMap((block) => (block.hidden ? [block, ...block.lines] : [])).map(({ line }) => line),
  );
  const visible = spec.text.split("\n").map((text, index) => (hidden.has(index + 1) ? "" : text));
  const texts = sectionTexts({ ...spec, text: visible.join("\n") });
  const counted = new Map(report?.sections.map((section) => [section.id, section]));
  return spec.sections.map(({ id, title }) => {
    const { status, scenarios = [], errors = [] } = counted.get(id) ?? {};
    const words = [
      texts.get(id)?.replace(/^.*|```.*/g, ""),
      ...scenarios.map(({ name }) => name),
      ...errors.map((error) => error.id),
    ];
    const href = linkTo("assets/index", pageOf(spec.path), id);
    return { href, spec: spec.sections[0].title, title, status, text: words.join(" ").replace(/\s+/g, " ") };
  });
}

export async function writeSite(report: Report): Promise<Site> {
  const { root, documents } = report;
  const statuses = new Map(report.specs.map((each) => [each.spec, each]));
  const index = documents.flatMap((spec) => searchEntries(spec, statuses.get(spec)));
  const site: Site = new Map([
    ["index.html", overviewPage(report)],
    ["assets/site.css", browserFile("site.css")],
    ["assets/site.js", browserFile("site.js")],
    // A script, because a page opened from a file may not fetch.
    ["assets/search-index.js", `window.searchIndex = ${JSON.stringify(index).replaceAll("<", "\\u003c")};\n`],
  ]);
  const cache = new Cache<Passage[]>(root, "prose");
  const version = packageVersion();
  for (const spec of documents) {
    const render = async () => (await import("./prose.ts")).renderProse(spec);
    const passages = await cache.obtain(digest(version, spec.path, spec.text), render);
    site.set(pageOf(spec.path), specPage(spec, passages, statuses.get(spec), report));
  }
  cache.save();

  const folder = join(root, "reports");
  for (const path of listFiles(folder, "specs"))
    if (path.endsWith(".html") && !site.has(path)) rmSync(join(folder, path));
  for (const [path, text] of site) writeIfChanged(join(folder, path), text);
  return site;
}
