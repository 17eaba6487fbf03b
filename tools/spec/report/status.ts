import { count, type Place, type Problem, problemAt } from "../problem.ts";
import { declaredStatus } from "../source/declared.ts";
import type { Scenario } from "../source/features.ts";
import { isContents } from "../source/load.ts";
import { isPlanned, lineage, type Section, type Spec, sectionAt } from "../source/spec.ts";
import { groupBy } from "../tangle/assemble.ts";
import type { Rpc } from "../tangle/protobuf.ts";
import { type DeclaredError, type Handler, keysOfRpc } from "./code.ts";
import { isFailure, type Result } from "./results.ts";

export const statuses = ["implemented", "partial", "failing", "untested", "planned"] as const;
export type Status = (typeof statuses)[number];

export interface ScenarioReport extends Scenario {
  result?: Result;
}

export interface SectionReport extends Section {
  status: Status;
  /** What stands between this section and "implemented". */
  gaps: string[];
  scenarios: ScenarioReport[];
  rpcs: { path: string; ran: boolean; handlers: Handler[] }[];
  errors: (DeclaredError & { seen: boolean })[];
}

export interface SpecReport {
  spec: Spec;
  title: string;
  declared?: string;
  /** Only those that specify something. */
  sections: SectionReport[];
  /** The rpcs and errors of hidden blocks, which ask for no evidence. */
  exempt: string[];
}

export interface Facts {
  scenarios: ScenarioReport[];
  rpcs: Rpc[];
  errors: DeclaredError[];
  handlers: Handler[];
}

function judge(planned: boolean, { scenarios, rpcs, errors }: Omit<SectionReport, "status" | "gaps">) {
  const verdict = (status: Status, ...gaps: string[]) => ({ status, gaps });
  if (planned) return verdict("planned");
  if (scenarios.length === 0) return verdict("untested", "no scenario is tagged with it");
  const failed = scenarios.filter(({ result }) => isFailure(result)).length;
  const idle = scenarios.filter(({ result }) => !result || result.outcome === "skipped").length;
  if (idle === scenarios.length) return verdict("untested", `${count(idle, "scenario")} did not run`);
  const gaps = [
    ...(failed > 0 ? [`${count(failed, "scenario")} failed`] : []),
    ...(idle > 0 ? [`${count(idle, "scenario")} did not run`] : []),
    ...rpcs.filter(({ ran }) => !ran).map(({ path }) => `no scenario ran ${path}`),
    ...errors.filter(({ seen }) => !seen).map(({ id }) => `no scenario got the error ${id}`),
  ];
  return verdict(failed > 0 ? "failing" : gaps.length > 0 ? "partial" : "implemented", ...gaps);
}

function reportSpec(
  spec: Spec,
  facts: Pick<Facts, "rpcs" | "errors">,
  tagged: Map<string, ScenarioReport[]>,
  handlers: Map<string, Handler[]>,
): SpecReport {
  const hiddenLines = new Set(
    spec.blocks.flatMap((block) => (block.hidden ? block.lines.map(({ line }) => line) : [])),
  );
  const isHidden = ({ line }: Place) => hiddenLines.has(line);
  const bySection = <Item extends Place>(items: Item[]) =>
    groupBy(items, (item) => (isHidden(item) ? undefined : sectionAt(spec, item.line)?.id));
  const rpcsOf = bySection(facts.rpcs);
  const errorsOf = bySection(facts.errors);
  const blocksOf = bySection(spec.blocks.filter((block) => !block.hidden && (block.tangle || block.name)));
  const ownScenarios = (section: Section) => tagged.get(`${spec.name}#${section.id}`) ?? [];

  const scenariosOf = new Map(spec.sections.map((section) => [section, new Set<ScenarioReport>()]));
  for (const section of spec.sections) {
    for (const holder of lineage(spec, section)) {
      for (const scenario of ownScenarios(section)) scenariosOf.get(holder)?.add(scenario);
    }
  }

  const sections = spec.sections.flatMap((section) => {
    const scenarios = [...(scenariosOf.get(section) ?? [])];
    const planned = isPlanned(spec, section);
    const asksForEvidence =
      rpcsOf.has(section.id) || errorsOf.has(section.id) || ownScenarios(section).length > 0;
    const nearScenarios =
      scenarios.length > 0 || lineage(spec, section).some((each) => ownScenarios(each).length > 0);
    if (!asksForEvidence && !/^TODO/.test(section.title) && (!blocksOf.has(section.id) || nearScenarios))
      return [];

    const ran = new Set(scenarios.flatMap(({ result }) => result?.rpcs ?? []));
    const seen = new Set(scenarios.flatMap(({ result }) => result?.errors ?? []));
    const evidence = {
      ...section,
      scenarios,
      rpcs: (rpcsOf.get(section.id) ?? []).map((rpc) => ({
        path: rpc.path,
        ran: ran.has(rpc.path),
        handlers: keysOfRpc(rpc).flatMap((key) => handlers.get(key) ?? []),
      })),
      errors: (errorsOf.get(section.id) ?? []).map((error) => ({ ...error, seen: seen.has(error.id) })),
    };
    return [{ ...evidence, ...judge(planned, evidence) }];
  });
  const exempt = [
    ...facts.rpcs.filter(isHidden).map(({ path }) => path),
    ...facts.errors.filter(isHidden).map(({ id }) => id),
  ];
  return {
    spec,
    title: spec.sections[0]?.title ?? spec.name,
    declared: declaredStatus(spec),
    sections,
    exempt,
  };
}

export function computeStatus(specs: Spec[], facts: Facts): SpecReport[] {
  const tagged = new Map<string, ScenarioReport[]>();
  for (const scenario of facts.scenarios) {
    for (const target of scenario.targets)
      if (!tagged.get(target)?.push(scenario)) tagged.set(target, [scenario]);
  }
  const handlers = groupBy(facts.handlers, ({ key }) => key);
  const rpcs = groupBy(facts.rpcs, ({ file }) => file);
  const errors = groupBy(facts.errors, ({ file }) => file);
  return specs
    .filter((spec) => !isContents(spec))
    .map((spec) =>
      reportSpec(
        spec,
        { rpcs: rpcs.get(spec.path) ?? [], errors: errors.get(spec.path) ?? [] },
        tagged,
        handlers,
      ),
    );
}

/** Where a spec says Implemented without the evidence. */
export function unsupportedClaims({ spec, declared, sections }: SpecReport): Problem[] {
  if (declared !== "Implemented" || !spec.declared) return [];
  const due = sections.filter(({ status }) => status !== "planned");
  const complain = (line: number, reason: string) =>
    problemAt({ file: spec.path, line, column: 1 }, "status", `the spec says Implemented, but ${reason}`);
  if (due.length === 0)
    return [complain(spec.declared.line, "no scenario is tagged with any of its sections")];
  return due
    .filter(({ status }) => status !== "implemented")
    .map(({ line, title, status, gaps }) => complain(line, `"${title}" is ${status}: ${gaps.join("; ")}`));
}

export const countStatus = (sections: { status: Status }[], status: Status): number =>
  sections.filter((section) => section.status === status).length;

export const describeStatuses = (sections: { status: Status }[]): string =>
  statuses.map((status) => `${countStatus(sections, status)} ${status}`).join(", ");
