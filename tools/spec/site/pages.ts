import { posix } from "node:path";
import { count } from "../problem.ts";
import { describeCoverage } from "../report/coverage.ts";
import type { Report } from "../report/report.ts";
import { isFailure } from "../report/results.ts";
import {
  countStatus,
  describeStatuses,
  type SectionReport,
  type SpecReport,
  statuses,
  unsupportedClaims,
} from "../report/status.ts";
import { isContents } from "../source/load.ts";
import type { Spec } from "../source/spec.ts";
import { groupBy } from "../tangle/assemble.ts";
import { badge, evidenceView, scenarioView } from "./evidence.ts";
import { html, Markup } from "./html.ts";
import { linkTo, pageOf } from "./paths.ts";
import type { Passage } from "./prose.ts";

/** A second guard behind escaping: only the site's own scripts run, and nothing is fetched from elsewhere. */
const policy =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'";

function page(path: string, title: string, body: Markup): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}"><title>${title}</title><link rel="icon" href="data:,">
<link rel="stylesheet" href="${linkTo(path, "assets/site.css")}"><script src="${linkTo(path, "assets/site.js")}"></script>
<script defer src="${linkTo(path, "assets/search-index.js")}"></script></head>
<body><header><a class="home" href="${linkTo(path, "index.html")}">Specification status</a>
<div class="search"><input type="search" placeholder="Search (press /)" aria-label="Search"><ol class="results" hidden></ol></div>
<button class="theme" type="button">Light / dark</button></header>
<main>${body}</main></body></html>\n`.text;
}

function bar(sections: SectionReport[]): Markup {
  const parts = statuses.map((status) => {
    const size = countStatus(sections, status);
    return (
      size > 0 && html`<span class="${status}" style="flex-grow:${size}" title="${size} ${status}"></span>`
    );
  });
  return html`<div class="bar" role="img" aria-label="${describeStatuses(sections)}">${parts}</div>`;
}

function specRow(report: SpecReport): Markup {
  const { spec, title, declared, sections } = report;
  const scenarios = new Set(sections.flatMap((section) => section.scenarios)).size;
  const unsupported =
    unsupportedClaims(report).length > 0 && html` <b class="warning">without the evidence</b>`;
  return html`<tr><th scope="row"><a href="${linkTo("index.html", pageOf(spec.path))}">${title}</a></th>
<td>${bar(sections)}</td><td class="number">${sections.length > 0 ? `${countStatus(sections, "implemented")} of ${sections.length}` : "prose"}</td>
<td class="number wide">${scenarios}</td><td class="wide">${declared}${unsupported}</td></tr>\n`;
}

export function overviewPage(report: Report): string {
  const sections = report.specs.flatMap((spec) => spec.sections);
  const passed = report.scenarios.filter(({ result }) => result?.outcome === "passed").length;
  const failed = report.scenarios.filter(({ result }) => isFailure(result));
  const coverage = describeCoverage(report.totalCoverage);
  const contents = report.documents.find(isContents);
  const folders = [...groupBy(report.specs, ({ spec }) => posix.dirname(spec.path))].map(
    ([folder, specs]) =>
      html`<tbody><tr class="folder"><th colspan="5">${folder}/</th></tr>${specs.map(specRow)}</tbody>`,
  );
  return page(
    "index.html",
    "Specification status",
    html`<div class="overview"><h1>${countStatus(sections, "implemented")} of ${count(sections.length, "section")} implemented</h1>
<p>${passed} of ${count(report.scenarios.length, "scenario")} passed.
${coverage && `Scenarios and unit tests cover ${coverage}.`}
${report.results.size === 0 && html`Run <code>weft-spec test</code> to gather evidence.`}
${contents && html`<a href="${linkTo("index.html", pageOf(contents.path))}">Read the contents.</a>`}</p>
${bar(sections)}<p class="legend">${statuses.map((status) => html`<span>${badge(status)} ${countStatus(sections, status)}</span>`)}</p>
<table><thead><tr><th>Spec</th><th>Sections</th><th class="number">Implemented</th><th class="number wide">Scenarios</th><th class="wide">Declared</th></tr></thead>${folders}</table>
${failed.length > 0 && html`<h2>Failing scenarios</h2>${failed.map(scenarioView)}`}</div>`,
  );
}

function summaryView({ spec, sections, exempt }: SpecReport): Markup {
  const links = sections.map(
    ({ id, title, status }) =>
      html`<li><a href="#${encodeURIComponent(id)}">${title}</a> ${badge(status)}</li>`,
  );
  return html`<nav class="evidence"><p class="place">${spec.path}</p>${bar(sections)}
<details><summary class="label">${countStatus(sections, "implemented")} of ${count(sections.length, "section")} implemented</summary><ul class="outline">${links}</ul></details>
${exempt.length > 0 && html`<details><summary class="label">Hidden, with no evidence asked: ${exempt.length}</summary><pre>${exempt.join("\n")}</pre></details>`}</nav>`;
}

export function specPage(
  spec: Spec,
  passages: Passage[],
  status: SpecReport | undefined,
  report: Report,
): string {
  const sections = new Map(status?.sections.map((section) => [section.id, section]));
  const rows = passages.map((passage, index) => {
    const evidence = passage.ids
      .flatMap((id) => sections.get(id) ?? [])
      .map((each) => evidenceView(each, report.coverage));
    return html`<section class="row"><div class="prose">${new Markup(passage.html)}</div>
<aside>${index === 0 && status && summaryView(status)}${evidence}</aside></section>\n`;
  });
  return page(pageOf(spec.path), status?.title ?? spec.sections[0]?.title ?? spec.name, html`${rows}`);
}
