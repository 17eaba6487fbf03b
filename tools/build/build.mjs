// Bundles the programs into dist/. One bundle starts several times quicker than its many source files.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

/** Every run needs these, so they are bundled. Other packages stay outside and load on demand. */
const bundled = /^(@bufbuild\/protobuf|@noble\/.*|@scure\/.*|commander|lru-cache|smol-toml)$/;

const programs = { weft: "src/cli/main.ts", "weft-spec": "tools/spec/main.ts" };
const libraries = { index: "src/index.ts", testing: "src/testing/index.ts" };
const paths = ["src", "tools/spec"]
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)));
const workers = paths.filter((path) => path.endsWith(".worker.ts"));
const entries = [
  ...Object.entries({ ...programs, ...libraries }).filter(([, path]) => existsSync(path)),
  ...workers.map((path) => [basename(path, ".ts"), path]),
];

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
rmSync("dist", { recursive: true, force: true });
const options = {
  outdir: "dist",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  sourcemap: "external",
  sourcesContent: false,
  external: Object.keys(dependencies).filter((name) => !bundled.test(name)),
  // Bundled CommonJS packages, and lazy loads inside synchronous handlers, call require().
  banner: {
    js: 'import { createRequire as weftRequire } from "node:module"; const require = weftRequire(import.meta.url);',
  },
  logLevel: "error",
};
await Promise.all([
  build({ ...options, entryPoints: Object.fromEntries(entries), splitting: true }),
  build({ ...options, entryPoints: ["src/cli/standard-client.ts"] }),
]).catch(() => process.exit(1));

// A folder x/browser/ or x/templates/ ships as it is, as dist/x-browser/ or dist/x-templates/.
for (const path of paths.filter((path) => /^(browser|templates)$/.test(basename(path)))) {
  cpSync(path, join("dist", `${basename(join(path, ".."))}-${basename(path)}`), { recursive: true });
}
for (const [name] of entries.filter(([name]) => name in programs)) chmodSync(`dist/${name}.js`, 0o755);

if (process.argv.includes("--types")) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
}
writeFileSync("dist/.built", "");
