import { countStatus, describeStatuses, type SpecReport, type Status, statuses } from "./status.ts";

export interface StatusFile {
  specs: {
    path: string;
    declared: string | null;
    sections: { id: string; title: string; status: Status; scenarios: number }[];
  }[];
}

export function formatStatusJson(reports: SpecReport[]): string {
  const specs: StatusFile["specs"] = reports.map(({ spec, declared, sections }) => ({
    path: spec.path,
    declared: declared ?? null,
    sections: sections.map(({ id, title, status, scenarios }) => ({
      id,
      title,
      status,
      scenarios: scenarios.length,
    })),
  }));
  return `${JSON.stringify({ specs }, null, 2)}\n`;
}

export const escapeMarkdown = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .replace(/[\\`*_[\]|~]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;");

export function markdownTable(headings: string[], rows: (string | number)[][]): string {
  return [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const link = (title: string, path: string, anchor = "") =>
  `[${escapeMarkdown(title)}](../${encodeURI(path).replace(/[()|]/g, "\\$&")}${anchor})`;

function describeSpec({ spec, title, sections, exempt }: SpecReport): string[] {
  if (sections.length + exempt.length === 0) return [];
  const rows = sections.map((section) => [
    link(section.title, spec.path, `#${section.id}`),
    section.status,
    section.scenarios.length,
    escapeMarkdown(section.gaps.join("; ")),
  ]);
  return [
    `## ${escapeMarkdown(title)}`,
    markdownTable(["Section", "Status", "Scenarios", "Missing"], rows),
    ...(exempt.length > 0
      ? [`In hidden blocks, with no evidence asked: ${escapeMarkdown(exempt.join(", "))}.`]
      : []),
  ];
}

export function formatStatusMarkdown(reports: SpecReport[]): string {
  const rows = reports.map(({ spec, title, declared, sections }) => [
    link(title, spec.path),
    declared ?? "",
    ...statuses.map((status) => countStatus(sections, status) || ""),
  ]);
  const parts = [
    "# Status",
    "Computed from the scenarios by `weft-spec report`. Do not edit.",
    `Sections: ${describeStatuses(reports.flatMap(({ sections }) => sections))}.`,
    markdownTable(
      ["Spec", "Declared", ...statuses.map((status) => status[0].toUpperCase() + status.slice(1))],
      rows,
    ),
    ...reports.flatMap(describeSpec),
  ];
  return `${parts.join("\n\n")}\n`;
}
