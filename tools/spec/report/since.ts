import { UserError } from "../../../src/encoding/user-error.ts";
import { compareText } from "../problem.ts";
import type { Revision } from "../source/revision.ts";
import { type Spec, sectionTexts } from "../source/spec.ts";
import type { Report } from "./report.ts";
import { escapeMarkdown, markdownTable, type StatusFile } from "./status-files.ts";

interface Snapshot {
  path: string;
  title: string;
  text: string;
  status?: string;
}

type Statuses = { path: string; sections: { id: string; status: string }[] }[];

function snapshot(specs: Spec[], statuses: Statuses): Map<string, Snapshot> {
  const statusOf = new Map(
    statuses.flatMap(({ path, sections }) => sections.map(({ id, status }) => [`${path}#${id}`, status])),
  );
  return new Map(
    specs.flatMap((spec) => {
      const texts = sectionTexts(spec);
      return spec.sections.map(({ id, title }) => {
        const key = `${spec.path}#${id}`;
        return [key, { path: spec.path, title, text: texts.get(id) ?? "", status: statusOf.get(key) }];
      });
    }),
  );
}

function snapshotAt(revision: Revision): Map<string, Snapshot> {
  const specs = revision.specs();
  try {
    return snapshot(
      specs,
      (JSON.parse(revision.read("reports/status.json") ?? '{"specs":[]}') as StatusFile).specs,
    );
  } catch {
    throw new UserError(`reports/status.json at ${revision.name} is not a status file`);
  }
}

/** The sections whose text or status changed, as Markdown for a pull request. */
export function formatChanges(report: Report, revision: Revision): string {
  const before = snapshotAt(revision);
  const now = snapshot(
    report.documents,
    report.specs.map(({ spec, sections }) => ({ path: spec.path, sections })),
  );
  const rows = [...new Map([...before, ...now])]
    .sort(([, left], [, right]) => compareText(left.path, right.path))
    .flatMap(([key, { path, title }]) => {
      const [old, current] = [before.get(key), now.get(key)];
      if (old?.text === current?.text && old?.status === current?.status) return [];
      const text = !old ? "added" : !current ? "removed" : old.text === current.text ? "same" : "changed";
      const [from, to] = [old, current].map((each) => each && (each.status ?? "not counted"));
      const status = from && to && from !== to ? `${from} → ${to}` : (to ?? `was ${from}`);
      return [[path, title, text, status].map(escapeMarkdown)];
    });
  const body =
    rows.length > 0 ? markdownTable(["Spec", "Section", "Text", "Status"], rows) : "No section changed.";
  return `## Specification changes since ${escapeMarkdown(revision.name)}\n\n${body}`;
}
