import { digest } from "../files.ts";
import { type Problem, problemAt } from "../problem.ts";
import { groupBy } from "../tangle/assemble.ts";
import type { Scenario } from "./features.ts";
import { type Block, isPlanned, type Line, lineage, type Spec, sectionAt } from "./spec.ts";

export type TutorialStep = Line & ({ input: string } | { expected: string[]; fails: boolean });

/** A tutorial counts as one scenario of its section. */
export interface Tutorial extends Scenario {
  script: TutorialStep[];
  /** Further flags of `weft dev`, from the blocks' `dev=` attributes. */
  flags: string[];
}

function stepsOf(block: Block): TutorialStep[] {
  const { file, line, column, input, lines } = block;
  if (input) return [{ file, line, column, input, text: lines.map(({ text }) => `${text}\n`).join("") }];
  const commands: (Line & { expected: string[] })[] = [];
  for (const line of lines) {
    const last = commands.at(-1);
    if (last?.text.endsWith("\\")) last.text += `\n${line.text}`;
    else if (line.text.startsWith("$ ")) commands.push({ ...line, text: line.text.slice(2), expected: [] });
    else last?.expected.push(line.text);
  }
  return commands.map((command) => ({ ...command, fails: /#\s*fails\s*$/.test(command.text) }));
}

function tutorialBlocks(spec: Spec): Map<string, Block[]> {
  return groupBy(spec.blocks, ({ language, input, line }) => {
    const section = sectionAt(spec, line);
    if ((language !== "console" && !input) || isPlanned(spec, section)) return undefined;
    return lineage(spec, section).findLast(({ title }) => /tutorial/i.test(title))?.id;
  });
}

export function tutorialsOf(spec: Spec): Tutorial[] {
  return [...tutorialBlocks(spec)].map(([id, blocks]) => {
    const script = blocks.flatMap(stepsOf);
    const { line = 1, title = "" } = spec.sections.find((section) => section.id === id) ?? {};
    return {
      file: spec.path,
      line,
      column: 1,
      key: digest(
        spec.path,
        id,
        ...blocks.flatMap(({ input = "", dev = "", lines }) => [
          input,
          dev,
          ...lines.map(({ text }) => text),
        ]),
      ),
      name: title,
      steps: script.map((step) => ("input" in step ? `(write ${step.input})` : `$ ${step.text}`)),
      targets: [`${spec.name}#${id}`],
      script,
      flags: blocks.flatMap(({ dev }) => dev?.match(/\S+/g) ?? []),
    };
  });
}

export function checkTutorials(spec: Spec): Problem[] {
  return [...tutorialBlocks(spec).values()].flat().flatMap((block) => {
    const complain = (message: string) => [problemAt(block, "tutorial", message)];
    if (block.input)
      return /^\w[\w.-]*(\/\w[\w.-]*)*$/.test(block.input)
        ? []
        : complain(`input=${block.input} must be a plain path inside the tutorial's folder`);
    const first = block.lines.find(({ text }) => text.trim());
    return first?.text.startsWith("$ ")
      ? []
      : complain('a console block in a tutorial must begin with a "$ " command');
  });
}
