import { type Problem, sortProblems } from "../problem.ts";
import { loadFeatures } from "../source/features.ts";
import { checkTutorials } from "../source/tutorials.ts";
import { isTangledTypeScript } from "../tangle/output.ts";
import type { Tangled } from "../tangle/tangle.ts";
import { checkDrift } from "./drift.ts";
import { checkLinks } from "./links.ts";
import { SqlChecker } from "./sql.ts";
import { checkStructure, checkTags } from "./structure.ts";
import { checkTurtle } from "./turtle.ts";
import type { TypeScriptChecker } from "./typescript.ts";

/** The problems that need neither a compiler nor a database. */
async function checkQuickly(tangled: Tangled): Promise<Problem[]> {
  const features = await loadFeatures(tangled);
  return [
    ...tangled.problems,
    ...checkStructure(tangled.specs),
    ...(await checkLinks(tangled)),
    ...tangled.specs.flatMap(checkTutorials),
    ...features.problems,
    ...checkTags(tangled.specs, features),
    ...(await checkTurtle(tangled.outputs)),
    ...checkDrift(tangled),
  ];
}

/** Finds every problem of a project. It keeps its compiler and database for the next check, until `close`. */
export class Checker {
  readonly #sql: SqlChecker;
  #typescript?: TypeScriptChecker;

  constructor(
    root: string,
    private readonly watching = false,
  ) {
    this.#sql = new SqlChecker(root);
  }

  async #checkTypeScript(tangled: Tangled): Promise<Problem[]> {
    if (!this.watching && !tangled.outputs.some(isTangledTypeScript)) return [];
    this.#typescript ??= new (await import("./typescript.ts")).TypeScriptChecker(tangled.root);
    return this.#typescript.check(tangled);
  }

  /** `show` gets each kind of problem as soon as it is known. */
  async check(tangled: Tangled, show: (problems: Problem[]) => void = () => {}): Promise<Problem[]> {
    const reveal = (found: Problem[]) => {
      const problems = sortProblems(found);
      show(problems);
      return problems;
    };
    const quick = reveal(await checkQuickly(tangled));
    const slow = [this.#sql.check(tangled.outputs, this.watching), this.#checkTypeScript(tangled)];
    return sortProblems([quick, ...(await Promise.all(slow.map((check) => check.then(reveal))))].flat());
  }

  close(): void {
    this.#sql.close();
  }
}
