#!/usr/bin/env node
// Becomes dist/weft.cjs. It runs the program from V8's compiled form of it, which halves the time to start.
// Another version of Node ignores that form and compiles the source. An ES module would start 10 ms later.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");

const filename = require.resolve("./weft-program.cjs");
// A cache is read whole, so the commonest commands have a small one of their own.
const cache = `${filename}.${process.argv[3] === "bank" ? "bank" : "all"}.cache`;

if (process.env.NODE_V8_COVERAGE) {
  // Code from a cache has no counters.
  require(filename);
} else {
  const { Script } = require("node:vm");
  const source = `(function (require, __filename) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  if (process.env.WEFT_WRITE_CODE_CACHE)
    process.on("exit", () => writeFileSync(cache, script.createCachedData()));
  script.runInThisContext()(require, filename);
}
