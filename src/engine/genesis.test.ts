import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { genesisToJson, newGenesis, readGenesis } from "./genesis.ts";
import { loadValidatorKey } from "./keys.ts";

const folder = mkdtempSync(join(tmpdir(), "weft-genesis-"));
after(() => rmSync(folder, { recursive: true }));
const [path, keyPath] = [join(folder, "genesis.json"), join(folder, "key.json")];
const { publicKey } = loadValidatorKey(keyPath);
const document = genesisToJson(
  newGenesis({ chainId: "test", validatorKeys: [publicKey], appState: { a: 1 } }),
);

function read(json) {
  writeFileSync(path, JSON.stringify(json));
  return genesisToJson(readGenesis(path));
}

test("CometBFT's form, the SDK's form and a form with defaults read alike", () => {
  const { consensus_params, validators, ...rest } = document;
  assert.deepEqual(read(document), document);
  assert.deepEqual(
    read({ ...rest, initial_height: 1, app_hash: null, consensus: { params: consensus_params, validators } }),
    document,
  );
  assert.deepEqual(read({ ...rest, validators }), document);
});

test("each mistake gets one line with the file and the field", () => {
  const [validator] = document.validators;
  const mistakes = [
    [{ chain_id: "" }, "chain_id must be a text of 1 to 50 bytes"],
    [{ genesis_time: "yesterday" }, "genesis_time must be a time"],
    [{ initial_height: "-1" }, "initial_height must be from 1"],
    [{ initial_height: 1.5 }, "initial_height must be a whole number"],
    [{ app_hash: "xyz" }, "app_hash must be hex"],
    [{ chainid: "x" }, 'the genesis document has the unknown field "chainid"'],
    [{ consensus_params: [] }, "consensus_params must be a JSON object"],
    [{ consensus_params: { block: { max_bytes: "0" } } }, "consensus_params.block.max_bytes must be -1, or"],
    [
      { consensus_params: { block: { max_bytes: "104857601" } } },
      "consensus_params.block.max_bytes must be -1, or",
    ],
    [{ consensus_params: { block: { max_gas: "-2" } } }, "consensus_params.block.max_gas must be -1 or more"],
    [
      { consensus_params: { block: { max_bytes: "-1" }, evidence: { max_bytes: "104857601" } } },
      "consensus_params.evidence.max_bytes",
    ],
    [
      { consensus_params: { block: { max_bytes: "800" }, evidence: { max_bytes: "0" } } },
      "consensus_params.block.max_bytes of 800 leaves no room",
    ],
    [
      { consensus_params: { validator: { pub_key_types: ["rsa"] } } },
      "consensus_params.validator.pub_key_types",
    ],
    [{ validators: [{ ...validator, power: "0" }] }, "validators[0].power must be above 0"],
    [{ validators: [{ ...validator, address: "00" }] }, "validators[0].address must be its key's"],
    [
      { validators: [{ ...validator, pub_key: { ...validator.pub_key, value: "AA==" } }] },
      "validators[0].pub_key must be",
    ],
    [{ validators: [validator, validator] }, "validators lists one key twice"],
  ];
  for (const [change, start] of mistakes) {
    assert.throws(
      () => read({ ...document, ...change }),
      ({ name, message }) => name === "UserError" && message.startsWith(`${path}: ${start}`),
      start,
    );
  }
});

test("a key file is private, is read back, and is never quoted when it is damaged", () => {
  assert.equal(statSync(keyPath).mode & 0o777, 0o600);
  assert.deepEqual(loadValidatorKey(keyPath).publicKey, publicKey);
  const file = JSON.parse(readFileSync(keyPath, "utf8"));
  for (const value of [
    file.priv_key.value.slice(4),
    Buffer.from(file.priv_key.value, "base64").reverse().toString("base64"),
  ]) {
    writeFileSync(path, JSON.stringify({ priv_key: { ...file.priv_key, value } }));
    assert.throws(
      () => loadValidatorKey(path),
      ({ message }) => message.includes("priv_key") && !message.includes(value),
    );
  }
});
