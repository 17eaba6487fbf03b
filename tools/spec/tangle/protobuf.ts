import { join } from "node:path";
import { Cache } from "../cache.ts";
import { digest, isOwnCheckout, outputFolder, packageFolder, readIfPresent } from "../files.ts";
import { type Place, type Problem, problemAt } from "../problem.ts";
import { type BufComplaint, packages, runBuf } from "./buf.ts";
import { banner, hasBanner, type Output, originOf } from "./output.ts";
import type { CompiledFile } from "./protoc.ts";

export interface Rpc extends Place {
  path: string;
  /** The generated TypeScript that exports its service. */
  module: string;
}

/** The protobuf files, by the name that imports them. */
export function protobufFiles(outputs: Output[]): Map<string, Output> {
  const files = outputs.filter(({ path }) => path.endsWith(".proto"));
  return new Map(files.map((output) => [output.path.replace(/^proto\//, ""), output]));
}

const importsOf = (text: string): string[] =>
  [...text.matchAll(/\bimport\s+(?:public\s+|weak\s+)?["']([^"']+)["']/g)].map((match) => match[1]);

/** Adds a copy of each standard file that the specs import and do not define, from those that weft-ledger ships. */
export function withShippedImports(root: string, outputs: Output[]): Output[] {
  // Weft's own output folder must not stand in for a block that has gone from its specs.
  if (isOwnCheckout(root)) return outputs;
  const files = protobufFiles(outputs);
  const copies: Output[] = [];
  for (const { text, source } of files.values()) {
    for (const name of importsOf(text).filter((name) => !files.has(name) && /^[\w/]+\.proto$/.test(name))) {
      const path = `proto/${name}`;
      const shipped = readIfPresent(join(packageFolder(), outputFolder, path));
      if (shipped === undefined) continue;
      const copy = {
        path,
        text: shipped.replace(/^.*/, banner(path, ["weft-ledger"]) ?? ""),
        source,
        origins: [],
      };
      files.set(name, copy);
      copies.push(copy);
    }
  }
  return [...outputs, ...copies];
}

/** Changes whenever a file's TypeScript might: with its text, or that of anything it imports. */
function keysOf(files: Map<string, Output>): Map<string, string> {
  const { version } = packages("@bufbuild/protoc-gen-es/package.json");
  const keys = new Map<string, string>();
  function keyOf(name: string): string {
    const text = files.get(name)?.text;
    if (text !== undefined && !keys.has(name)) {
      keys.set(name, "a cycle");
      keys.set(name, digest(version, name, text, ...importsOf(text).map(keyOf)));
    }
    return keys.get(name) ?? "";
  }
  for (const name of files.keys()) keyOf(name);
  return keys;
}

/** What must compile with some files: the rest of their packages, whose names they might repeat, and all imports. */
function sourcesFor(files: Map<string, Output>, names: string[]): Map<string, string> {
  const packageOf = (name: string) => /^\s*package\s+([\w.]+)/m.exec(files.get(name)?.text ?? "")?.[1];
  const touched = new Set(names.map(packageOf));
  const needed = new Set([...files.keys()].filter((name) => touched.has(packageOf(name))));
  const sources = new Map<string, string>();
  for (const name of needed) {
    const text = files.get(name)?.text;
    if (text !== undefined) sources.set(name, text);
    for (const imported of importsOf(text ?? "")) needed.add(imported);
  }
  return sources;
}

export function placeOfComplaint(files: Map<string, Output>, complaint: BufComplaint): Place | undefined {
  const output = files.get(complaint.path?.replaceAll("\\", "/") ?? "");
  return output && originOf(output, complaint.start_line ?? 1, complaint.start_column);
}

/** Compiles the protobuf files, and generates TypeScript for those that changed since the last run. */
export async function compileProtobuf(
  root: string,
  outputs: Output[],
  problems: Problem[],
): Promise<{ outputs: Output[]; rpcs: Rpc[] }> {
  const files = protobufFiles(outputs);
  const keys = keysOf(files);
  const cache = new Cache<CompiledFile>(root, "protobuf");
  const lookUp = (name: string) => cache.get(keys.get(name) ?? "");
  const stale = [...files.keys()].filter((name) => !lookUp(name));
  if (stale.length > 0) {
    const sources = sourcesFor(files, stale);
    const { output, complaints } = runBuf(sources, ["build", "--output=-"]);
    const [first] = files.values();
    for (const complaint of complaints) {
      problems.push(
        problemAt(placeOfComplaint(files, complaint) ?? first.source, "protobuf", complaint.message),
      );
    }
    if (complaints.length > 0) return { outputs: [], rpcs: [] };
    const { generate } = await import("./protoc.ts");
    for (const [name, compiled] of generate(output, stale)) cache.set(keys.get(name) ?? "", compiled);
    cache.save();
  }

  const result = { outputs: [] as Output[], rpcs: [] as Rpc[] };
  for (const [name, file] of files) {
    const { typescript, rpcs } = lookUp(name) as CompiledFile;
    const path = name.replace(/\.proto$/, "_pb.ts");
    const text = hasBanner(typescript) ? typescript : `${banner(path, [file.source.file])}\n\n${typescript}`;
    result.outputs.push({ path, text, source: file.source, origins: [] });
    const own = file.origins.length > 0 ? rpcs : [];
    result.rpcs.push(...own.map((rpc) => ({ path: rpc.path, module: path, ...originOf(file, rpc.line) })));
  }
  return result;
}
