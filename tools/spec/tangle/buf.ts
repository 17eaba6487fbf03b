import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const packages = createRequire(import.meta.url);

export interface BufComplaint {
  path?: string;
  start_line?: number;
  start_column?: number;
  type?: string;
  message: string;
}

/** The program itself: the package's launcher would cost a second Node process. */
function bufProgram(): string {
  const machine = process.arch === "arm64" && process.platform === "linux" ? "aarch64" : process.arch;
  const name = process.platform === "win32" ? "buf.exe" : "buf";
  const beside = createRequire(packages.resolve("@bufbuild/buf/package.json"));
  return beside.resolve(`@bufbuild/buf-${process.platform}-${machine}/bin/${name}`);
}

function readComplaint(line: string): BufComplaint {
  try {
    return JSON.parse(line);
  } catch {
    const [, path, row, column, message = line] = /([^\s:]+\.proto):(\d+):(\d+):(.*)/.exec(line) ?? [];
    return { path, start_line: Number(row ?? 1), start_column: Number(column ?? 1), message };
  }
}

/** Runs Buf in a throw-away folder that holds these files. */
export function runBuf(
  files: Iterable<[path: string, text: string]>,
  parameters: string[],
): { output: Uint8Array; complaints: BufComplaint[] } {
  const folder = mkdtempSync(join(tmpdir(), "weft-spec-"));
  try {
    for (const [path, text] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    const env = { ...process.env, BUF_CACHE_DIR: join(folder, ".cache") };
    const run = spawnSync(bufProgram(), [...parameters, "--error-format=json"], {
      cwd: folder,
      env,
      maxBuffer: 2 ** 30,
    });
    if (run.error) throw run.error;
    const said =
      run.status === 0 ? "" : `${run.stdout}\n${run.stderr}`.trim() || "Buf stopped without a reason";
    return { output: run.stdout, complaints: said.split("\n").filter(Boolean).map(readComplaint) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
