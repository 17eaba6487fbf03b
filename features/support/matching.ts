import assert from "node:assert/strict";
import { retry } from "../../tools/interop/retry.ts";

/** Objects may have more fields than expected; lists must have the same length. Numbers match their digits. */
function pick(actual, expected) {
  if (typeof expected === "number" && actual === String(expected)) return expected;
  if (typeof expected !== "object" || expected === null || typeof actual !== "object" || actual === null)
    return actual;
  if (Array.isArray(actual) && Array.isArray(expected))
    return actual.map((item, index) => pick(item, expected[index]));
  return Object.fromEntries(Object.keys(expected).map((key) => [key, pick(actual[key], expected[key])]));
}

export const assertHas = (actual, expected) => assert.deepEqual(pick(actual, expected), expected);

export const assertContains = (text, part) => assert.ok(text.includes(part), `"${part}" is not in: ${text}`);

/** The value at a path such as "balances.0.amount". */
export const at = (json, path) => path.split(".").reduce((value, key) => value?.[key], json);

/** An index of "+" appends to a list. */
export function setAt(json, path, value) {
  const keys = path.split(".");
  const last = keys.pop();
  let parent = json;
  for (const key of keys) parent = parent[key] ??= {};
  parent[last === "+" ? parent.length : last] = value;
}

export const attributesOf = (event) =>
  Object.fromEntries(event.attributes.map(({ key, value }) => [key, value]));

/** Repeats `check` until it no longer throws. */
export const eventually = (check, seconds = 30) => retry(check, seconds, 10, 250);
