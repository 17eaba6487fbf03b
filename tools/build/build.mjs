// Bundles the programs into dist/. One bundle starts several times quicker than its many source files.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

/** Every run needs these, so they are bundled. Other packages stay outside and load on demand. */
const bundled = /^(@bufbuild\/protobuf|@noble\/.*|@scure\/.*|commander|lru-cache|smol-toml)$/;

const paths = ["src", "tools/spec"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((path) => join(folder, path)),
);
const workers = paths.filter((path) => path.endsWith(".worker.ts"));
const modules = {
  index: "src/index.ts",
  testing: "src/testing/index.ts",
  "weft-spec": "tools/spec/main.ts",
  ...Object.fromEntries(workers.map((path) => [basename(path, ".ts"), path])),
};

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
rmSync("dist", { recursive: true, force: true });
const options = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  sourcemap: "external",
  sourcesContent: false,
  external: Object.keys(dependencies).filter((name) => !bundled.test(name)),
  logLevel: "error",
};
await Promise.all([
  build({
    ...options,
    entryPoints: modules,
    format: "esm",
    splitting: true,
    // Bundled CommonJS packages call require().
    banner: {
      js: 'import { createRequire as weftRequire } from "node:module"; const require = weftRequire(import.meta.url);',
    },
  }),
  // `weft` is one script, as only a script's compiled form can be kept. Its parts still load on demand.
  build({
    ...options,
    entryPoints: { "weft-program": "src/cli/main.ts" },
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "weftUrl" },
    banner: { js: '"use strict"; const weftUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
]).catch(() => process.exit(1));
cpSync("tools/build/launcher.cjs", "dist/weft.cjs");

// V8 keeps the source, in two bytes a character unless all are ASCII. esbuild leaves others in patterns and comments.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const program = "dist/weft-program.cjs";
writeFileSync(program, readFileSync(program, "utf8").replace(/[\x80-\uffff]/g, escaped));

// A folder x/browser/ or x/templates/ ships as it is, as dist/x-browser/ or dist/x-templates/.
for (const path of paths.filter((path) => /^(browser|templates)$/.test(basename(path)))) {
  cpSync(path, join("dist", `${basename(join(path, ".."))}-${basename(path)}`), { recursive: true });
}
for (const name of ["weft.cjs", "weft-spec.js"]) chmodSync(`dist/${name}`, 0o755);

// Each run adds what it compiled to its cache.
for (const command of ["query bank balances", "tx bank send", "query wasm code", "tx wasm execute", "dev"]) {
  execFileSync(process.execPath, ["dist/weft.cjs", ...command.split(" "), "--help"], {
    env: { ...process.env, NODE_V8_COVERAGE: "", WEFT_WRITE_CODE_CACHE: "1" },
    stdio: ["ignore", "ignore", "inherit"],
  });
}

if (process.argv.includes("--types")) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
}
writeFileSync("dist/.built", "");
