import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseQuery } from "./query.ts";

const space = fc.constantFrom(" ", "  ", "\t", "\n");
const gap = fc.oneof(fc.constant(""), space);
const tag = fc.constantFrom("a.b", "tx.height", "wasm-é._x", "AND", "CONTAINS.x");
/** Quoted text that looks like more of the query. */
const text = fc
  .array(fc.constantFrom(" AND ", "a.b", "=", "1", '"', "\\", "\n", "é"), { maxLength: 4 })
  .map((parts) => parts.join(""));
const condition = fc
  .tuple(
    tag,
    fc.oneof(
      fc.tuple(gap, fc.constantFrom("=", "<", "<=", ">", ">="), gap, fc.constant(""), fc.nat().map(String)),
      fc.tuple(gap, fc.constant("="), gap, fc.constant("'"), text),
      fc.tuple(space, fc.constant("CONTAINS"), gap, fc.constant("'"), text),
      fc.tuple(space, fc.constant("EXISTS"), fc.constant(""), fc.constant(""), fc.constant("")),
    ),
  )
  .map(([tag, [before, operator, after, quote, operand]]) => ({
    written: tag + before + operator + after + quote + operand + quote,
    meant: { tag, operator, operand },
  }));

test("a query is read as the conditions that it was written from, and nothing may follow them", () => {
  const rest = fc.constantFrom(" AND", " OR a.b=1", "'", " a.b=1", " AND ", ")");
  const property = fc.property(
    fc.array(condition, { minLength: 1, maxLength: 4 }),
    space,
    rest,
    (conditions, blank, more) => {
      const query = conditions.map(({ written }) => written).join(`${blank}AND${blank}`);
      assert.deepEqual(
        parseQuery(query).map(({ tag, operator, operand }) => ({ tag, operator, operand })),
        conditions.map(({ meant }) => meant),
      );
      assert.throws(() => parseQuery(query + more), { name: "Refusal" });
    },
  );
  fc.assert(property, { seed: 13, numRuns: 1500 });
});
