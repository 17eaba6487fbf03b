import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { toBase64 } from "../encoding/binary.ts";
import { Keyring } from "./keyring.ts";
import { signerFromPrivateKey } from "./signer.ts";

const privateKey = Buffer.alloc(32, 7);
const record = { name: "me", type: "local", publicKey: signerFromPrivateKey(privateKey).publicKey };

function keyringIn(context, backend) {
  const directory = mkdtempSync(join(tmpdir(), "weft-keyring-"));
  context.after(() => rmSync(directory, { recursive: true }));
  return (passphrase) => new Keyring(directory, backend, async () => passphrase);
}

test("the file backend gives a key only for its passphrase, and only with its own public key", async (context) => {
  const open = keyringIn(context, "file");
  await assert.rejects(open("short").add(record, privateKey), /at least 8 characters/);
  await open("long enough").add(record, privateKey);
  const path = join(open().folder, "me.json");
  const text = readFileSync(path, "utf8");
  assert.equal(statSync(path).mode & 0o077, 0);
  assert.ok(!text.includes(toBase64(privateKey)));
  assert.deepEqual(await open("long enough").privateKey(open().find("me")), privateKey);
  await assert.rejects(
    open("another one").add({ ...record, name: "second" }, privateKey),
    /incorrect passphrase/,
  );

  const other = signerFromPrivateKey(Buffer.alloc(32, 8)).publicKey;
  writeFileSync(path, text.replace(toBase64(record.publicKey.value), toBase64(other.value)));
  await assert.rejects(open("long enough").privateKey(open().find("me")), /damaged/);
});

test("a name can neither leave the folder nor replace a key", async (context) => {
  const keyring = keyringIn(context, "test")();
  await keyring.add(record, privateKey);
  await keyring.add({ ...record, name: "watched", type: "offline" });
  for (const name of ["../me", "a/b", ".hidden", "", "x".repeat(65)]) {
    await assert.rejects(keyring.add({ ...record, name }, privateKey), /a key's name has/);
    assert.equal(keyring.find(name), undefined);
  }
  assert.throws(() => keyring.rename(record, "watched"), /already exists/);
  await assert.rejects(keyring.privateKey(keyring.find("watched")), /public only/);
  writeFileSync(join(keyring.folder, "later.json"), '{"format":2}');
  assert.throws(() => keyring.find("later"), /not a key file that this version can read/);
});
