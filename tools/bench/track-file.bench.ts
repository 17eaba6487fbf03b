import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { type WeftProcess, weftProgram } from "../interop/programs.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import type { Figure } from "./figure.ts";

const reportPeak =
  "data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))";

async function track(chain: WeftProcess, file: string): Promise<Figure[]> {
  const words = ["tx", "data", "track-data", file, "--from", "alice", "--yes", "--home", chain.home];
  const start = performance.now();
  const { stderr } = await promisify(execFile)(process.execPath, [
    "--import",
    reportPeak,
    weftProgram,
    ...words,
  ]);
  const seconds = (performance.now() - start) / 1000;
  return [
    {
      name: "Memory to track a 1 GiB file",
      unit: "MB",
      value: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024,
      target: { atMost: 200 },
      note: `the command's resident peak; hashing and the transaction take ${seconds.toFixed(1)} s`,
    },
  ];
}

export async function measure(): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), "weft-bench-"));
  try {
    const file = join(folder, "survey.bin");
    const mebibyte = randomBytes(1024 * 1024);
    for (let count = 0; count < 1024; count++) appendFileSync(file, mebibyte);
    return await using(startDevelopmentChain(), (chain) => track(chain, file));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
