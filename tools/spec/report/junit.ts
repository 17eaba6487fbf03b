import { html, type Markup } from "../site/html.ts";
import { groupBy } from "../tangle/assemble.ts";
import { isFailure } from "./results.ts";
import type { ScenarioReport } from "./status.ts";

const wasSkipped = ({ result }: ScenarioReport) => !result || result.outcome === "skipped";

function totals(scenarios: ScenarioReport[]): Markup {
  const failures = scenarios.filter(({ result }) => isFailure(result)).length;
  return html`tests="${scenarios.length}" failures="${failures}" skipped="${scenarios.filter(wasSkipped).length}"`;
}

function testCase(scenario: ScenarioReport): Markup {
  const { file, line, name, result } = scenario;
  const failure = isFailure(result) && html`<failure type="${result?.outcome}">${result?.message}</failure>`;
  const inside = wasSkipped(scenario) ? html`<skipped/>` : failure;
  return html`    <testcase classname="${file}" name="${name}" file="${file}" line="${line}">${inside}</testcase>\n`;
}

export function formatJunit(scenarios: ScenarioReport[]): string {
  const suites = [...groupBy(scenarios, ({ file }) => file)].map(
    ([file, cases]) =>
      html`  <testsuite name="${file}" ${totals(cases)}>\n${cases.map(testCase)}  </testsuite>\n`,
  );
  return html`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${totals(scenarios)}>\n${suites}</testsuites>\n`
    .text;
}
