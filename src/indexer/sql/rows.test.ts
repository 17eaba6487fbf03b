import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseJson } from "../../encoding/json-text.ts";
import { rowText } from "./rows.ts";

test("any text becomes JSON that PostgreSQL takes, and changes only where it must", () => {
  const unit = fc.constantFrom("\0", "\ud800", "\udc00", "\\", "u0000", '"', "\n", "é", "\u{1F331}");
  const property = fc.property(fc.string({ unit }), (text) => {
    const expected = Buffer.from(text).toString().replaceAll("\0", "\ufffd");
    assert.deepEqual(JSON.parse(rowText({ cell: { [text]: text } }).json), {
      cell: { [expected]: expected },
    });
  });
  fc.assert(property, { seed: 1 });
});

test("numbers keep their digits, and become text beyond what a numeric holds", () => {
  const cell = parseJson("[18446744073709551615, 1e999, 1e1000, 1E-0001000]", "cell");
  assert.equal(rowText({ cell }).json, '{"cell":[18446744073709551615,1e999,"1e1000","1E-0001000"]}');
});

test("bytes are bare hex in a spatial column alone", () => {
  const bytes = Uint8Array.of(1, 255);
  assert.deepEqual(JSON.parse(rowText({ hash: bytes, geom: bytes }, ["geom"]).json), {
    hash: "\\x01ff",
    geom: "01ff",
  });
});
