// Installs and builds whatever is missing or stale, so that a fresh clone needs only Node.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command, parameters, options = {}) {
  // Standard output belongs to the program that runs next.
  const { status } = spawnSync(command, parameters, { stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

const linked = lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink();
if (!linked && modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], {
    shell: process.platform === "win32",
  });
}

const sources = ["src", "tools/spec", "tools/build"]
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)));
const built = modified("dist/.built");
const stale = ["package-lock.json", ...sources].some((path) => modified(path) > built);
const lacksTypes = process.argv.includes("--types") && !existsSync("dist/types");
if (stale || lacksTypes) run(process.execPath, ["tools/build/build.mjs", ...process.argv.slice(2)]);
