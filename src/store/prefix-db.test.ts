import assert from "node:assert/strict";
import { test } from "node:test";
import { bytes, newFolder } from "./fixtures/helpers.ts";
import { Batch, openDatabase, PrefixDb } from "./prefix-db.ts";

async function keysOf(part, range) {
  const keys = [];
  for await (const [key] of part.iterate(range)) keys.push(key);
  return keys.join(" ");
}

for (const prefix of ["m", "m\xff", "\xff"]) {
  test(`the prefix ${bytes(prefix).toString("hex")} bounds every operation`, async (context) => {
    const database = await openDatabase(newFolder());
    context.after(() => database.close());
    const [before, part, after] = ["l", prefix, "n"].map((each) => new PrefixDb(database, each));
    const batch = new Batch(database);
    for (const each of [before, part, after])
      for (const key of "abc") batch.put(each, key, Buffer.alloc(90_000, key));
    await batch.write();

    assert.equal(await keysOf(part), "a b c");
    assert.equal(await keysOf(part, { reverse: true }), "c b a");
    assert.equal(await keysOf(part, { start: "b" }), "b c");
    assert.equal(await keysOf(part, { end: "c", reverse: true }), "b a");
    for (const range of [{ end: "a" }, { start: "b", end: "b" }, { start: "c", end: "a" }, { start: "d" }]) {
      assert.equal((await keysOf(part, range)) + (await keysOf(part, { ...range, reverse: true })), "");
    }
    await new PrefixDb(part, "d").put("e", bytes("nested"));
    assert.deepEqual(part.get("de"), bytes("nested"));
    await part.delete("de");
    assert.equal(part.get("de"), undefined);

    await part.compact();
    const size = await part.size();
    await part.clear();
    await part.compact();
    assert.ok((await part.size()) < size / 2);
    assert.deepEqual([await keysOf(before), await keysOf(part), await keysOf(after)], ["a b c", "", "a b c"]);
  });
}

test("an empty prefix, a held lock and a failing database are each named", async () => {
  const folder = newFolder();
  const database = await openDatabase(folder);
  assert.throws(() => new PrefixDb(database, ""), /not empty/);
  await assert.rejects(openDatabase(folder), { name: "UserError", message: /is locked/ });
  await assert.rejects(openDatabase(`${folder}/LOCK`), { name: "UserError", message: /cannot open/ });
  await database.close();
  const part = new PrefixDb(database, "p");
  assert.throws(() => part.get("a"), { name: "HostFault" });
  await assert.rejects(part.put("a", bytes("b")), { name: "HostFault" });
  await assert.rejects(part.first(), { name: "HostFault" });
});
