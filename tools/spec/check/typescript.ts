import { join } from "node:path";
import { Project, ts } from "ts-morph";
import { outputFolder, packageFolder } from "../files.ts";
import { type Problem, problemAt } from "../problem.ts";
import { isTangledTypeScript, originOf } from "../tangle/output.ts";
import type { Tangled } from "../tangle/tangle.ts";

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  strict: true,
  verbatimModuleSyntax: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Checks tangled TypeScript as it would be written. Kept between runs, it parses only what changed. */
export class TypeScriptChecker {
  readonly #project: Project;
  #generated = new Set<string>();

  constructor(private readonly root: string) {
    const typeRoots = [join(root, "node_modules/@types")];
    this.#project = new Project({
      compilerOptions: { ...compilerOptions, typeRoots, types: ["node"] },
      // A project that has installed nothing still gets the packages that weft-spec came with.
      resolutionHost: (host, options) => ({
        resolveModuleNames: (names, from) =>
          names.map((name) => {
            const resolve = (file: string) =>
              ts.resolveModuleName(name, file, options(), host).resolvedModule;
            return (
              resolve(from) ?? (name.startsWith(".") ? undefined : resolve(join(packageFolder(), "index.ts")))
            );
          }),
      }),
    });
  }

  #load({ outputs, problems }: Tangled): void {
    const project = this.#project;
    const generated = new Set<string>();
    for (const { path, text } of outputs.filter((output) => output.path.endsWith(".ts"))) {
      const absolute = join(this.root, outputFolder, path);
      const known = project.getSourceFile(absolute);
      const file =
        known?.getFullText() === text ? known : project.createSourceFile(absolute, text, { overwrite: true });
      generated.add(file.getFilePath());
    }
    const protobufFailed = problems.some(({ kind }) => kind === "protobuf");
    for (const file of project.getSourceFiles()) {
      const path = file.getFilePath();
      if (generated.has(path) || file.isInNodeModules()) continue;
      if (!this.#generated.has(path)) file.refreshFromFileSystemSync();
      else if (protobufFailed && path.endsWith("_pb.ts")) generated.add(path);
      else file.forget();
    }
    this.#generated = generated;
  }

  check(tangled: Tangled): Problem[] {
    this.#load(tangled);
    const program = this.#project.getProgram().compilerObject;
    const protobufFailed = tangled.problems.some(({ kind }) => kind === "protobuf");
    return tangled.outputs.filter(isTangledTypeScript).flatMap((output) => {
      const file = this.#project.getSourceFileOrThrow(
        join(this.root, outputFolder, output.path),
      ).compilerNode;
      const syntax = program.getSyntacticDiagnostics(file);
      const faultyLines = new Set(syntax.map(({ start }) => file.getLineAndCharacterOfPosition(start).line));
      const meaning = program
        .getSemanticDiagnostics(file)
        .filter(({ start = 0 }) => !faultyLines.has(file.getLineAndCharacterOfPosition(start).line));
      return [...syntax, ...meaning].flatMap(({ start = 0, messageText, code }) => {
        const message = ts.flattenDiagnosticMessageText(messageText, " ").replace(/\s+/g, " ");
        // Protobuf that does not compile has its own error; its missing types are only the echo.
        if (protobufFailed && message.includes("_pb.ts")) return [];
        const { line, character } = file.getLineAndCharacterOfPosition(start);
        return [problemAt(originOf(output, line + 1, character + 1), "typescript", `${message} (TS${code})`)];
      });
    });
  }
}
