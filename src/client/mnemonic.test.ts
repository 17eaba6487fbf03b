import assert from "node:assert/strict";
import { test } from "node:test";
import { stringToPath } from "@cosmjs/crypto";
import { DirectSecp256k1HdWallet } from "@cosmjs/proto-signing";
import { encodeBech32 } from "../encoding/address.ts";
import { newMnemonic, privateKeyFromMnemonic } from "./mnemonic.ts";
import { signerFromPrivateKey } from "./signer.ts";

const mnemonic = "test test test test test test test test test test test junk";

test("a mnemonic, a path and a passphrase give CosmJS's address", async () => {
  const path = "m/44'/330'/2'/0/5";
  const wallet = await DirectSecp256k1HdWallet.fromMnemonic(mnemonic, {
    hdPaths: [stringToPath(path)],
    bip39Password: "é",
  });
  const { addressBytes } = signerFromPrivateKey(privateKeyFromMnemonic(mnemonic, path, "é"));
  assert.equal(encodeBech32("cosmos", addressBytes), (await wallet.getAccounts())[0].address);
});

test("case and spacing do not change the key", () => {
  const fresh = newMnemonic();
  assert.equal(fresh.split(" ").length, 24);
  assert.deepEqual(
    privateKeyFromMnemonic(`\uFEFF ${fresh.toUpperCase().replaceAll(" ", "\r\n")}\n`),
    privateKeyFromMnemonic(fresh),
  );
});

test("a mistake is named without repeating a word", () => {
  const refusal = (text, message) =>
    assert.throws(() => privateKeyFromMnemonic(text), { message: `invalid mnemonic: ${message}` });
  refusal("test junk", "it has 2 words, not 12, 15, 18, 21 or 24");
  refusal(mnemonic.replace("junk", "jnuk"), "word 12 is not in the BIP-39 English list");
  refusal(mnemonic.replace("junk", "test"), "the checksum fails, so a word is wrong or out of place");
  assert.throws(() => privateKeyFromMnemonic(mnemonic, "44/118"), /is not an HD path/);
});
