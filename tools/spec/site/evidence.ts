import { count } from "../problem.ts";
import type { Handler } from "../report/code.ts";
import type { Coverage } from "../report/coverage.ts";
import { isFailure } from "../report/results.ts";
import type { ScenarioReport, SectionReport } from "../report/status.ts";
import { html, type Markup } from "./html.ts";

export const badge = (status: string): Markup => html`<span class="badge ${status}">${status}</span>`;

const mark = (good: boolean, label: string) =>
  html`<span class="mark ${good ? "implemented" : "failing"}" role="img" aria-label="${label}">${good ? "✓" : "✗"}</span>`;

export function scenarioView({ name, file, line, steps, result }: ScenarioReport): Markup {
  const outcome = result?.outcome ?? "not run";
  const failed = isFailure(result);
  const sign = outcome === "passed" || failed ? mark(!failed, outcome) : html`<span class="mark">○</span>`;
  return html`<details class="scenario" ${failed && "open"}><summary>${sign} ${name}</summary>
<p class="place">${file}:${line} · ${outcome}</p><pre>${steps.join("\n")}</pre>
${result?.message && html`<pre class="failure">${result.message}</pre>`}</details>`;
}

function handlerView({ file, line, lines }: Handler, coverage: Coverage): Markup {
  const hits = lines.map((_, index) => coverage.get(file)?.get(line + index));
  const missed = hits.filter((number) => number === 0).length;
  const covered = hits.filter(Boolean).length;
  const indent = Math.max(0, lines[0].search(/\S/));
  const rows = lines.map((text, index) => {
    const kind = hits[index] === undefined ? "" : hits[index] ? "covered" : "missed";
    return html`<span class="line ${kind}" data-line="${line + index}">${text.replace(/^\s+/, (space) => space.slice(indent))}\n</span>`;
  });
  const summary =
    covered + missed > 0 ? `${count(covered, "line")} covered, ${missed} missed` : "no coverage recorded";
  return html`<details class="handler"><summary><span class="place">${file}:${line}</span> ${summary}</summary>
<pre tabindex="0">${rows}</pre></details>`;
}

/** What stands beside a section: its status, and the evidence for it. */
export function evidenceView(section: SectionReport, coverage: Coverage): Markup {
  const { status, gaps, scenarios, rpcs, errors } = section;
  const passed = scenarios.filter(({ result }) => result?.outcome === "passed").length;
  const rpcViews = rpcs.map(
    ({ path, ran, handlers }) => html`<div>${mark(ran, ran ? "ran" : "never ran")} <code>${path}</code>
${handlers.map((handler) => handlerView(handler, coverage))}
${!ran && handlers.length === 0 && html`<p class="place">no handler found</p>`}</div>`,
  );
  const errorViews = errors.map(
    ({ id, description, seen }) =>
      html`<div>${mark(seen, seen ? "seen" : "never seen")} <code>${id}</code> ${description}${!seen && html` <b>never seen</b>`}</div>`,
  );
  const unfolded = status === "failing" || scenarios.length <= 8;
  return html`<div class="evidence ${status}" data-section="${section.id}">${badge(status)}
${gaps.length > 0 && html`<ul class="gaps">${gaps.map((gap) => html`<li>${gap}</li>`)}</ul>`}
${scenarios.length > 0 && html`<details ${unfolded && "open"}><summary class="label">Scenarios: ${passed} of ${scenarios.length} passed</summary>${scenarios.map(scenarioView)}</details>`}
${rpcs.length > 0 && html`<p class="label">Handlers</p>${rpcViews}`}
${errors.length > 0 && html`<p class="label">Errors</p>${errorViews}`}</div>`;
}
