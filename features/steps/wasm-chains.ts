// Steps that need more than one message: CosmJS, module options, genesis, traces and a second chain.
import assert from "node:assert/strict";
import { instantiate2Address, SigningCosmWasmClient } from "@cosmjs/cosmwasm";
import { GasPrice } from "@cosmjs/stargate";
import { Given, Then, When } from "@cucumber/cucumber";
import { createWasmModule, defineModule, need } from "weft-ledger";
import { sha256 } from "../../src/crypto/hashes.ts";
import { decodeBech32, encodeBech32 } from "../../src/encoding/address.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { puppet, realContract } from "../../src/vm/fixtures/contracts.ts";
import { wasmQuery, wasmType } from "../support/contracts.ts";
import { assertHas } from "../support/matching.ts";

Given("the wasm module has the options {string}", function (text) {
  this.options.modules.push(createWasmModule(JSON.parse(text)));
});

Given(
  "{word} is the address that CosmJS predicts for alice's puppet with the salt {string}",
  function (name, salt) {
    this.variables[name] = instantiate2Address(
      sha256(puppet()),
      this.address("alice"),
      Buffer.from(salt),
      this.prefix,
    );
  },
);

Given("{word} is the address for alice's puppet with the label {string}", function (name, label) {
  const parts = [sha256(puppet()), decodeBech32(this.address("alice")).bytes, Buffer.from(label)];
  const sized = parts.flatMap((part) => [Buffer.of(0, 0, 0, 0, 0, 0, 0, part.length), part]);
  this.variables[name] = encodeBech32(
    this.prefix,
    sha256(Buffer.concat([sha256("module"), Buffer.from("wasm\0"), ...sized])),
  );
});

Then(
  "SigningCosmWasmClient uploads, instantiates both ways, executes, queries and migrates cw20",
  async function () {
    await this.chain();
    const [alice, bob] = ["alice", "bob"].map((name) => this.address(name));
    const options = { gasPrice: GasPrice.fromString("0.025uxrn"), broadcastPollIntervalMs: 20 };
    const client = await SigningCosmWasmClient.connectWithSigner(
      this.devnet.rpc,
      this.devnet.signer,
      options,
    );
    const { codeId, checksum } = await client.upload(alice, realContract("cw20-base"), "auto");
    const token = {
      name: "Seed",
      symbol: "SEED",
      decimals: 0,
      initial_balances: [{ address: alice, amount: "100" }],
    };
    const { contractAddress } = await client.instantiate(alice, codeId, token, "first", "auto", {
      admin: alice,
    });
    const salt = Buffer.from("salt");
    const second = await client.instantiate2(alice, codeId, salt, token, "second", "auto");
    assert.equal(
      second.contractAddress,
      instantiate2Address(Buffer.from(checksum, "hex"), alice, salt, this.prefix),
    );

    await client.execute(alice, contractAddress, { transfer: { recipient: bob, amount: "7" } }, "auto");
    const next = await client.upload(alice, realContract("cw20-base"), "auto");
    await client.migrate(alice, contractAddress, next.codeId, {}, "auto");
    assert.deepEqual(await client.queryContractSmart(contractAddress, { balance: { address: bob } }), {
      balance: "7",
    });
    assertHas(await client.getContractCodeHistory(contractAddress), [
      { operation: "Init", codeId, msg: token },
      { operation: "Migrate", codeId: next.codeId },
    ]);
    assertHas(await client.getCodes(), [{ id: 1, checksum }, { id: 2 }]);
    assert.deepEqual(await client.getContracts(codeId), [second.contractAddress]);
  },
);

const wasmState = async (chain, address) => ({
  info: (await chain.query(wasmQuery("ContractInfo"), { address })).contract_info,
  history: await chain.query(wasmQuery("ContractHistory"), { address }),
  state: await chain.query(wasmQuery("AllContractState"), { address }),
  codes: await chain.query(wasmQuery("Codes"), {}),
  pinned: await chain.query(wasmQuery("PinnedCodes"), {}),
});

Given("all that the chain holds about {word} is remembered", async function (name) {
  this.wasmState = await wasmState(await this.chain(), this.address(name));
});

Then("the chain holds the same about {word}", async function (name) {
  assert.deepEqual(await wasmState(await this.chain(), this.address(name)), this.wasmState);
});

Then("the chain does not start, because {string}", async function (text) {
  await assert.rejects(this.chain(), (error) => error.message.includes(text) || assert.fail(error));
});

When("the last transaction is traced", async function () {
  this.variables.tx = this.result.hash;
  this.answer = { json: await (await this.chain()).call("dev_trace", { hash: this.result.hash }) };
  assert.equal(this.answer.json.root.gas_used, `${this.result.gasUsed}`);
});

Given(
  "another chain, with the prefix {string}, on which a puppet keeps {int} values of 100 kB",
  async function (prefix, count) {
    const { devnet, client } = await this.startChain({ prefix, chainId: "elsewhere" });
    const sender = client.address("alice");
    const { responses } = await client.send("alice", {
      "@type": "/lbm.wasm.v1.MsgStoreCodeAndInstantiateContract",
      ...{
        sender,
        wasm_byte_code: toBase64(puppet()),
        admin: sender,
        label: "far",
        msg: { store: { ok: "ImVhcmx5Ig==" } },
      },
    });
    const contract = responses[0].address;
    const state = Array.from({ length: count }, (_, index) => ({
      key: `ff0${index}`,
      value: toBase64(Buffer.alloc(100_000, index)),
    }));
    const message = { "@type": "/weft.wasm.v1.MsgImportContract", address: contract, state };
    const { height } = await client.call("dev_send_as", { messages: [message] });
    this.farState = await client.query(wasmQuery("AllContractState"), { address: contract });
    await client.send("alice", {
      "@type": wasmType("MsgExecuteContract"),
      sender,
      contract,
      msg: { store: { ok: "ImxhdGUi" } },
    });
    const near = encodeBech32(this.prefix, decodeBech32(contract).bytes);
    Object.assign(this.variables, { far: contract, near, elsewhere: devnet.rpc, before: height });
  },
);

Then("near has the state that the other chain had before its last change", async function () {
  const state = await (await this.chain()).query(wasmQuery("AllContractState"), {
    address: this.address("near"),
  });
  assert.ok(JSON.stringify(state) === JSON.stringify(this.farState), "the states differ");
});

Given("a module that gives contracts a custom query and a custom message", function () {
  const create = ({ keepers: { wasm } }) => {
    wasm.extend({
      queries: { custom: (context, contract) => ({ label: wasm.contractInfo(context, contract).label }) },
      messages: {
        custom(context, contract, body) {
          const response = wasm.callEntryPoint(context, contract, "sudo", body);
          const value = wasm.handleResponse(context, contract, response, Uint8Array.of(7));
          return { response: { typeUrl: "/custom", value } };
        },
      },
    });
    return {};
  };
  this.options.modules.push(defineModule({ name: "custom", needs: { wasm: need("wasm") }, create }));
});
