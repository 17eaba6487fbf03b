import type { Place, Problem } from "../problem.ts";

/** A line of a fenced block. Its place is that of its first character, inside any list or quote. */
export interface Line extends Place {
  text: string;
}

export interface Block extends Place {
  language: string;
  tangle?: string;
  name?: string;
  /** The name of an input file that a tutorial's commands read. */
  input?: string;
  /** Flags for the chain that a tutorial runs against. */
  dev?: string;
  hidden: boolean;
  lines: Line[];
}

/** A heading and the text up to the next heading of any depth. */
export interface Section {
  id: string;
  title: string;
  depth: number;
  line: number;
  /** The index of the section that holds this one. */
  parent?: number;
}

export interface Link extends Place {
  url: string;
}

export interface Spec {
  path: string;
  /** The file's name without its extension, as tags write it. */
  name: string;
  text: string;
  /** What follows "Status:" under the title. */
  declared?: Line;
  sections: Section[];
  blocks: Block[];
  links: Link[];
  problems: Problem[];
}

export function sectionAt({ sections }: Spec, line: number): Section | undefined {
  let [low, high] = [0, sections.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sections[middle].line <= line) low = middle + 1;
    else high = middle;
  }
  return sections[low - 1];
}

/** A section and those that hold it, innermost first. */
export function lineage(spec: Spec, section: Section | undefined): Section[] {
  if (!section) return [];
  return [
    section,
    ...lineage(spec, section.parent === undefined ? undefined : spec.sections[section.parent]),
  ];
}

/** Whether a section is, or lies in, one whose heading starts with TODO. */
export const isPlanned = (spec: Spec, section: Section | undefined): boolean =>
  lineage(spec, section).some(({ title }) => title.startsWith("TODO"));

/** Each section's own text, with its heading, by id. */
export function sectionTexts({ text, sections }: Spec): Map<string, string> {
  const lines = text.split("\n");
  const endOf = (index: number) => (sections[index + 1]?.line ?? Infinity) - 1;
  return new Map(
    sections.map(({ id, line }, index) => [
      id,
      lines
        .slice(line - 1, endOf(index))
        .join("\n")
        .trim(),
    ]),
  );
}
