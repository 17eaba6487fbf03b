import { join } from "node:path";
import { Cache } from "../cache.ts";
import { digest, isProductSource, listFiles, outputFolder, readIfPresent } from "../files.ts";
import type { Place } from "../problem.ts";
import { isTangledTypeScript, originOf } from "../tangle/output.ts";
import type { Rpc } from "../tangle/protobuf.ts";
import type { Tangled } from "../tangle/tangle.ts";

export interface Handler {
  /** The rpc's path, or else what `handlerKey` gives. */
  key: string;
  file: string;
  line: number;
  lines: string[];
}

export interface DeclaredError extends Place {
  /** As evidence writes it: "sdk/5". */
  id: string;
  description: string;
}

export const handlerKey = (module: string, service: string, method: string): string =>
  `${module.replace(/\.[jt]s$/, "")}#${service}.${method.replace(/[_$]/g, "").toLowerCase()}`;

export function keysOfRpc({ path, module }: Rpc): string[] {
  const [, service, method] = /(\w+)\/(\w+)$/.exec(path) ?? [];
  return [handlerKey(`${outputFolder}/${module}`, service, method), path];
}

/** Finds the handlers in src/ and the errors in the specs. ts-morph loads only if a file has changed. */
export async function mapCode({
  root,
  outputs,
}: Tangled): Promise<{ handlers: Handler[]; errors: DeclaredError[] }> {
  const syntax = () => import("./syntax.ts");
  const handlers: Handler[] = [];
  const handlerCache = new Cache<Handler[]>(root, "handlers");
  for (const path of listFiles(root, "src").filter(
    (path) => isProductSource(path) && !path.startsWith(outputFolder),
  )) {
    const text = readIfPresent(join(root, path)) ?? "";
    if (!/\b(implement|service|recordRpc)\(/.test(text)) continue;
    handlers.push(
      ...(await handlerCache.obtain(digest(path, text), async () =>
        (await syntax()).findHandlers(path, text),
      )),
    );
  }
  handlerCache.save();

  const errors: DeclaredError[] = [];
  const errorCache = new Cache<DeclaredError[]>(root, "errors");
  for (const output of outputs.filter(
    (output) => isTangledTypeScript(output) && output.text.includes("codespace"),
  )) {
    const found = await errorCache.obtain(digest(output.text), async () =>
      (await syntax()).findErrors(output.text),
    );
    errors.push(...found.map((error) => ({ ...error, ...originOf(output, error.line) })));
  }
  errorCache.save();
  return { handlers, errors };
}
