import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseSpec } from "./markdown.ts";

const parse = (info) => parseSpec("specs/a.md", `# A\n\n~~~${info}\ntext\n~~~\n`);
const joined = (...parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 7 }).map((words) => words.join(""));

test("attributes are read as they were written, in any order and quoting", () => {
  const bare = joined("a", "/", ".", "=", "é", "hidden", "\\", "&amp;").map((value) => [value, value]);
  const quoted = fc.tuple(joined("a", " ", "=", "name=b", "hidden"), fc.constantFrom('"', "'"));
  const value = fc.oneof(
    bare,
    quoted.map(([text, quote]) => [text, quote + text + quote]),
  );
  const attributes = fc.uniqueArray(fc.tuple(fc.constantFrom("tangle", "name", "input", "hidden"), value), {
    selector: ([key]) => key,
  });
  const property = fc.property(attributes, fc.constantFrom(" ", "  ", "\t"), (given, space) => {
    const words = given.map(([key, [, written]]) => (key === "hidden" ? key : `${key}=${written}`));
    const { blocks, problems } = parse(["ts", ...words].join(space));
    const { file, line, column, lines, ...read } = blocks[0];
    const meant = Object.fromEntries(given.map(([key, [text]]) => [key, key === "hidden" || text]));
    assert.deepEqual([problems, read], [[], { language: "ts", hidden: false, ...meant }]);
  });
  fc.assert(property, { seed: 13, numRuns: 400 });
});

test("any other text is reported at its place, and none of it is passed over", () => {
  const property = fc.property(
    joined("name=", "tangle=", "name", "hidden", "=", " ", " ", '"', "'", "a", "__proto__"),
    (text) => {
      const info = `ts ${text}`;
      const {
        blocks: [{ name, tangle, hidden }],
        problems,
      } = parse(info);
      for (const { line, column } of problems)
        assert.ok(line === 3 && column > 3 && column <= info.length + 3);
      if (problems.length > 0) return;
      const kept = `${name ? `name=${name}` : ""}${tangle ? `tangle=${tangle}` : ""}${hidden ? "hidden" : ""}`;
      const letters = (words) => [...words.replace(/[\s"']/g, "")].sort().join("");
      assert.equal(letters(kept), letters(text));
    },
  );
  fc.assert(property, { seed: 13, numRuns: 1500 });
});
