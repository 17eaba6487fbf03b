import assert from "node:assert/strict";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { Ballast } from "./ballast.ts";
import { newFolder } from "./fixtures/helpers.ts";

test("only a large state gets a ballast, whose files are made once", async () => {
  const folder = newFolder();
  const tables = () => readdirSync(folder).filter((name) => name.endsWith(".ldb"));
  const first = new Ballast(folder);
  await first.grow(60 * 2 ** 20);
  assert.equal(existsSync(folder), false);
  await first.grow(10 * 2 ** 20);
  assert.ok(!existsSync(folder) || tables().length < 1000, "the state grows on while the files are made");
  await first.grow(30 * 2 ** 20);
  await first.close();
  const made = tables();
  assert.equal(made.length, 1000);

  const second = new Ballast(folder);
  await second.grow(2 ** 30);
  await second.close();
  assert.deepEqual(tables(), made);
});

test("a ballast that cannot be made is only a warning", async (context) => {
  const warn = context.mock.method(process, "emitWarning", () => {});
  const file = newFolder();
  writeFileSync(file, "");
  await new Ballast(file).grow(2 ** 30);
  assert.match(warn.mock.calls[0].arguments[0], /more memory than usual: cannot open/);
});
