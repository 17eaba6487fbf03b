import assert from "node:assert/strict";
import { setAt } from "../matching.ts";

/** A copy of a message with some fields set to JSON values. `"x" * 9` is a long text. */
export function edited(world, message, changes) {
  const copy = structuredClone(message);
  for (const [path, text] of changes) {
    const [, json, times] = /^(.*?)(?: \* (\d+))?$/s.exec(text);
    setAt(copy, path, times ? world.json(json).repeat(times) : world.json(json));
  }
  return copy;
}

/** Each row of `| field | value | error |` spoils the message in one way. */
export async function assertEachRefused(world, message, table, send) {
  for (const { field, value, error } of table.hashes()) {
    const result = await send(edited(world, message, [[field, value]]));
    assert.equal(result.error, error, `${field} = ${value} gave ${result.error}: ${result.log}`);
  }
}
