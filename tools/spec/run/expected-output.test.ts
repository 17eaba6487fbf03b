import assert from "node:assert/strict";
import { test } from "node:test";
import { matchOutput } from "./expected-output.ts";

const cases = [
  [[], "anything", []],
  [["a  b", "", "c"], "  a b\n\nc\n", []],
  [["...", "b", "..."], "b", []],
  [["...", 'id: "<ID>"...', "end"], 'id: "1",\nid: "2",\nend', [["ID", "2"]]],
  [["a.c (d)"], "abc (d)", undefined],
  [["a"], "a\nb", undefined],
  [["a", "b"], "a", undefined],
  [["...", "b", "...", "a", "..."], "a\nb", undefined],
];

for (const [expected, output, captured] of cases) {
  test(`${JSON.stringify(expected)} against ${JSON.stringify(output)}`, () => {
    assert.deepEqual(matchOutput(expected, output), captured);
  });
}
