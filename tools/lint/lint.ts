import { Project } from "ts-morph";
import { type Problem, problemAt } from "../spec/problem.ts";
import { checkDeterminism } from "./determinism.ts";
import { checkImports } from "./imports.ts";

const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });

export function lint(path: string, text: string): Problem[] {
  const file = project.createSourceFile(path, text, { overwrite: true });
  const problems = [...checkImports(path, file), ...checkDeterminism(path, file)].map(({ node, message }) =>
    problemAt({ file: path, ...file.getLineAndColumnAtPos(node.getStart()) }, "lint", message),
  );
  // Otherwise each file would be analysed together with all before it.
  project.removeSourceFile(file);
  return problems;
}
