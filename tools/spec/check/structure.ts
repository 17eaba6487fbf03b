import { type Problem, problemAt, startOf } from "../problem.ts";
import { declaredStatus, statusForms } from "../source/declared.ts";
import type { Features } from "../source/features.ts";
import { isContents } from "../source/load.ts";
import type { Spec } from "../source/spec.ts";
import { groupBy } from "../tangle/assemble.ts";

const moduleSections = [
  "Overview",
  "Motivation",
  "Transaction Messages and Types",
  "Identifiers",
  "Indexing and Queries",
  "Rationale",
];

function checkOutline(spec: Spec): Problem[] {
  const [first] = spec.sections;
  const title = { ...startOf(spec.path), line: first?.line ?? 1 };
  const problems: Problem[] = [];
  const complain = (message: string, place = title) => problems.push(problemAt(place, "structure", message));
  if (first?.depth !== 1) complain('missing title: begin with a heading such as "# Title"');
  if (!spec.declared) complain(`missing status: under the title, write "Status:" and one of ${statusForms}`);
  else if (!declaredStatus(spec))
    complain(`unknown status "${spec.declared.text}"; use ${statusForms}`, spec.declared);

  const titles = new Set(spec.sections.map((section) => section.title.replace(/^TODO\W*/, "").toLowerCase()));
  for (const required of spec.path.startsWith("specs/modules/") ? moduleSections : []) {
    if (!titles.has(required.toLowerCase())) complain(`missing required section "${required}"`);
  }
  return problems;
}

export function checkStructure(all: Spec[]): Problem[] {
  const specs = all.filter((spec) => !isContents(spec));
  const namesakes = [...groupBy(specs, (spec) => spec.name).values()].flatMap(([first, ...others]) =>
    others.map(({ path }) =>
      problemAt(
        startOf(path),
        "structure",
        `${first.path} has the same name, so a tag cannot tell them apart`,
      ),
    ),
  );
  // A file that could not be read has its problem already.
  return [
    ...namesakes,
    ...specs.filter(({ text, problems }) => text || problems.length === 0).flatMap(checkOutline),
  ];
}

export function checkTags(specs: Spec[], { tags }: Features): Problem[] {
  const byName = new Map(specs.filter((spec) => !isContents(spec)).map((spec) => [spec.name, spec]));
  return tags.flatMap((tag) => {
    const [, name, id] = /^([^#]*)#(.*)$/.exec(tag.target) ?? [];
    const spec = byName.get(name);
    if (spec?.sections.some((section) => section.id === id)) return [];
    let reason = "write it as @spec:FILE#SECTION";
    if (id !== undefined)
      reason = spec ? `${spec.path} has no heading #${id}` : `there is no spec ${name}.md`;
    return [problemAt(tag, "tag", `the tag @spec:${tag.target} names no section: ${reason}`)];
  });
}
