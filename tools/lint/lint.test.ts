import assert from "node:assert/strict";
import { test } from "node:test";
import { lint } from "./lint.ts";

const refused = [
  ["src/store/a.ts", 'import { a } from "../app/a.ts";', /src\/store must not import src\/app/],
  ["src/store/a.ts", 'import type { A } from "../app/a.ts";', /must not import/],
  ["src/store/a.ts", 'export * from "../cli/a.ts";', /must not import/],
  ["src/store/a.ts", 'await import("../cli/a.ts");', /must not import/],
  ["src/app/a.ts", 'import "../index.ts";', /must not import/],
  ["src/app/a.ts", 'import "../../tools/a.ts";', /outside/],
  ["src/misc/a.ts", 'import "../app/a.ts";', /no place/],
  ["src/generated/a.ts", 'import { a } from "../app/a.ts";', /must not import/],
  ["src/engine/a.ts", 'import { a } from "../chain/a.ts";', /only by ABCI/],
  ["src/modules/bank/a.ts", 'import { a } from "../auth/keeper.ts";', /folder of auth/],
  ["src/app/a.ts", "Date.now();", /clock/],
  ["src/app/a.ts", "new Date();", /clock/],
  ["src/app/a.ts", "globalThis.performance.now();", /clock/],
  ["src/vm/a.ts", "Math.random();", /randomness/],
  ["src/vm/a.ts", 'import { randomBytes as bytes } from "node:crypto";', /randomness/],
  ["src/modules/a/a.ts", "a.localeCompare(b);", /locale/],
  ["src/modules/a/a.ts", "new Date(0).getHours();", /time zone/],
  ["src/store/a.ts", "Math.sqrt(2);", /floating point/],
  ["src/store/a.ts", "parseFloat(a);", /floating point/],
  ["src/store/a.ts", "a * 1.5;", /floating point/],
];

for (const [path, text, message] of refused) {
  test(`${path} may not hold ${text}`, () => {
    const [problem, ...others] = lint(path, `\n${text}`);
    assert.match(problem.message, message);
    assert.deepEqual([problem.line, others], [2, []]);
  });
}

const allowed = [
  ["src/app/a.ts", 'import { a } from "../store/a.ts"; import "node:fs";'],
  ["src/generated/a.ts", 'import type { A } from "../app/a.ts";'],
  ["src/modules/bank/a.ts", 'import { a } from "./keeper.ts";'],
  ["src/index.ts", 'export * from "./cli/a.ts";'],
  ["src/engine/a.ts", "Date.now();"],
  ["src/app/a.ts", 'Math.max(1, 1e9); new Date(0).toISOString(); "Date.now()";'],
  ["src/app/a.ts", "// deterministic: only logged\nDate.now();"],
];

for (const [path, text] of allowed) {
  test(`${path} may hold ${text}`, () => assert.deepEqual(lint(path, text), []));
}
