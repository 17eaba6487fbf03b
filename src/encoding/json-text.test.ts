import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseJson, stringifyJson } from "./json-text.ts";

test("any JSON comes back as it was written", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const text = JSON.stringify(value);
      assert.equal(stringifyJson(parseJson(text, "value")), text);
    }),
    { seed: 1 },
  );
});

test("numbers keep digits that a double would lose", () => {
  const text = '{"a":[18446744073709551615,1.0,-0,1e400],"b":"18446744073709551615 \\" 1.0"}';
  assert.equal(stringifyJson(parseJson(text, "value")), text);
});

test("a mistake names what was read, and does not repeat it", () => {
  assert.throws(
    () => parseJson('{"key": secret-words}', "--body"),
    ({ message }) => message.startsWith("--body: not valid JSON") && !message.includes("secret"),
  );
  assert.throws(() => parseJson('{\n"a": 1,\n}', "tx.json"), /tx.json:3: not valid JSON/);
  for (const end of ["}", ',\n"a later field": 3}']) {
    const text = `{\n"first": 1,\n"second":\noops\n${end}`;
    assert.throws(
      () => parseJson(text, "genesis.json"),
      /genesis.json:4: not valid JSON: Unexpected token 'o'$/,
    );
  }
  assert.throws(() => parseJson("{1.0:2}", "--body"), /not valid JSON/);
});

test("nesting is limited, but not by brackets inside strings", () => {
  assert.throws(() => parseJson("[".repeat(257) + "]".repeat(257), "body"), /nested deeper than 256/);
  assert.equal(parseJson(`"${"[".repeat(300)}"`, "body"), "[".repeat(300));
});
