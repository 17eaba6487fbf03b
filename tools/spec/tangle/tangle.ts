import { lstatSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { join, posix } from "node:path";
import { listFiles, outputFolder, readIfPresent, writeIfChanged } from "../files.ts";
import { type Problem, problemAt } from "../problem.ts";
import { loadSpecs } from "../source/load.ts";
import type { Spec } from "../source/spec.ts";
import { assemble } from "./assemble.ts";
import { banner, hasBanner, type Output } from "./output.ts";
import { compileProtobuf, type Rpc, withShippedImports } from "./protobuf.ts";

/** Everything that the specs produce, in memory. */
export interface Tangled {
  root: string;
  specs: Spec[];
  outputs: Output[];
  rpcs: Rpc[];
  problems: Problem[];
}

/** SQL is also exported as a string, so that a bundle carries it. */
function sqlModule({ path, text, source }: Output): Output {
  const [comment, , ...statements] = text.split("\n");
  const literal = statements.join("\n").replace(/\\|`|\$\{/g, "\\$&");
  const module = `${comment.replace("--", "//")}\n\nexport const sql: string = \`${literal}\`;\n`;
  return { path: path.replace(/\.sql$/, "_sql.ts"), text: module, source, origins: [] };
}

function foldersOf(path: string): string[] {
  const parent = posix.dirname(path);
  return parent === "." ? [] : [parent, ...foldersOf(parent)];
}

/** Finds what would make writing fail halfway, or land outside the output folder. */
function findClashes(root: string, outputs: Output[]): Problem[] {
  const taken = new Map(outputs.map((output) => [output.path.toLowerCase(), output]));
  const isLink = (path: string) => {
    try {
      return lstatSync(join(root, outputFolder, path)).isSymbolicLink();
    } catch {
      return false;
    }
  };
  return outputs.flatMap((output) => {
    const paths = [output.path, ...foldersOf(output.path)];
    const rival = paths
      .map((path) => taken.get(path.toLowerCase()))
      .find((other) => other && other !== output);
    const link = paths.find(isLink);
    const refuse = (reason: string) => [
      problemAt(output.source, "tangle", `the path ${output.path} ${reason}`),
    ];
    if (rival) return refuse(`clashes with ${rival.path}, from ${rival.source.file}:${rival.source.line}`);
    return link ? refuse(`leads outside the output folder, through the link ${link}`) : [];
  });
}

export async function tangle(root: string): Promise<Tangled> {
  const specs = await loadSpecs(root);
  const problems = specs.flatMap((spec) => spec.problems);
  const assembled = withShippedImports(root, assemble(specs, problems));
  const outputs = [...assembled, ...assembled.filter(({ path }) => path.endsWith(".sql")).map(sqlModule)];
  const usable = findClashes(root, outputs).length === 0;
  const compiled = await compileProtobuf(root, usable ? outputs : [], problems);
  outputs.push(...compiled.outputs);
  problems.push(...findClashes(root, outputs));
  return { root, specs, outputs, rpcs: compiled.rpcs, problems };
}

/** Files in the output folder that no block produces, as paths from the root. */
export function leftovers({ root, outputs }: Tangled): string[] {
  const wanted = new Set(outputs.map(({ path }) => `${outputFolder}/${path}`));
  return listFiles(root, outputFolder).filter((path) => !wanted.has(path));
}

/** A file that could carry our banner and does not is somebody's own work, and is never removed. */
export function isHandWritten(root: string, path: string): boolean {
  if (lstatSync(join(root, path)).isSymbolicLink()) return true;
  return banner(path, []) !== undefined && !hasBanner(readIfPresent(join(root, path)) ?? "");
}

export function writeOutputs(tangled: Tangled): { written: string[]; removed: string[] } {
  const { root, outputs } = tangled;
  const removed = leftovers(tangled).filter((path) => !isHandWritten(root, path));
  for (const path of removed) {
    rmSync(join(root, path));
    for (const folder of foldersOf(posix.relative(outputFolder, path))) {
      const absolute = join(root, outputFolder, folder);
      if (readdirSync(absolute).length === 0) rmdirSync(absolute);
    }
  }
  const written = outputs.filter(({ path, text }) => writeIfChanged(join(root, outputFolder, path), text));
  return { written: written.map(({ path }) => `${outputFolder}/${path}`), removed };
}
