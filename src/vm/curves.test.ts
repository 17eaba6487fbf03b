import assert from "node:assert/strict";
import { test } from "node:test";
import { p256 } from "@noble/curves/nist.js";
import { sha256 } from "../crypto/hashes.ts";
import { toHex } from "../encoding/binary.ts";
import { verifyEcdsa } from "./ecdsa.ts";
import { bareMachine } from "./fixtures/bare-machine.ts";
import { hostCaller } from "./fixtures/contracts.ts";
import { codeOf, hostCases } from "./fixtures/host-cases.ts";
import { compile } from "./program.ts";

for (const { title, name, values, code, out } of hostCases) {
  test(title, () => {
    const { storage, call } = bareMachine(compile(hostCaller(name, values)));
    assert.equal(call("instantiate", ["", "", ""]).error, undefined);
    assert.equal(codeOf(name, storage.get("code")), code);
    if (out) assert.equal(toHex(storage.get("out")), toHex(out));
  });
}

test("P-256 by key agreement accepts what the library signs, and nothing altered", () => {
  for (let seed = 0; seed < 20; seed++) {
    const secret = sha256(`key ${seed}`);
    const hash = sha256(`message ${seed}`);
    const key = p256.getPublicKey(secret, seed % 2 === 0);
    const signature = p256.sign(hash, secret, { prehash: false, lowS: false });
    assert.equal(verifyEcdsa("secp256r1", hash, signature, key), 0);
    signature[8 + seed * 2] ^= 1;
    assert.equal(verifyEcdsa("secp256r1", hash, signature, key), 1);
  }
});
