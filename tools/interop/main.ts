// `npm run test:interop [-- NAME...]` runs tools/interop/*.interop.ts, one file at a time.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { peerNames, peerProgram } from "./peers.ts";

const folder = fileURLToPath(new URL(".", import.meta.url));
const suites = readdirSync(folder).flatMap((file) => /^(.+)\.interop\.ts$/.exec(file)?.[1] ?? []);
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !suites.includes(name));
if (unknown) {
  process.stderr.write(`error: there is no suite named ${unknown}; there are ${suites.join(", ")}\n`);
  process.exit(1);
}

// A first build must not count against a test's time.
if (wanted.length === 0) for (const peer of peerNames) peerProgram(peer);

const files = (wanted.length > 0 ? wanted : suites).map((name) => `${folder}${name}.interop.ts`);
const runner = [
  "--import",
  "tsx",
  "--test",
  "--test-concurrency=1",
  "--test-reporter=spec",
  "--test-timeout=900000",
];
process.exitCode = spawnSync(process.execPath, [...runner, ...files], { stdio: "inherit" }).status ?? 1;
