import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parse } from "yaml";
import { printable, toYaml } from "./output.ts";

test("a YAML parser reads back what was printed", () => {
  const tricky = fc.constantFrom(
    "1",
    "1e3",
    "+1",
    "+a/=",
    "0x1f",
    "true",
    "null",
    "a: b",
    "a #b",
    "xrn:",
    "xrn:1abc",
    "- a",
    "2030-01-01",
    "a ",
  );
  const value = fc.oneof(
    fc.jsonValue({ stringUnit: "binary-ascii" }),
    fc.dictionary(tricky, fc.array(tricky)),
  );
  fc.assert(
    fc.property(value, (json) => {
      const plain = JSON.parse(JSON.stringify(json));
      assert.deepEqual(parse(printable(toYaml(plain))), plain);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("control characters do not reach the terminal", () => {
  assert.equal(printable("a\u001b[2J\u009b\u202e\nb"), "a\\u001b[2J\\u009b\\u202e\nb");
});
