import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout } from "node:timers/promises";
import { Given, Then, When } from "@cucumber/cucumber";
import { toBase64 } from "../../src/encoding/binary.ts";
import { payment } from "../support/flawed-payments.ts";
import { assertHas, eventually } from "../support/matching.ts";

Then(
  "the JSON line describes the chain {string} with the prefix {string} and the denom {string}",
  async function (chainId, prefix, denom) {
    assertHas(this.devnet, { chain_id: chainId, prefix, denom });
    assert.match(
      `${this.devnet.rpc} ${this.devnet.rest} ${this.devnet.grpc}`,
      /^(http:\/\/127\.0\.0\.1:\d+ ){2}127\.0\.0\.1:\d+$/,
    );
    assert.equal((await (await this.chain()).call("status", {})).node_info.network, chainId);
  },
);

Then("each announced mnemonic and path gives its funded address", async function () {
  const { stringToPath } = await import("@cosmjs/crypto");
  const { DirectSecp256k1HdWallet } = await import("@cosmjs/proto-signing");
  const { accounts, prefix } = this.devnet;
  const hdPaths = accounts.map((account) => stringToPath(account.hd_path));
  const derived = await (
    await DirectSecp256k1HdWallet.fromMnemonic(accounts[9].mnemonic, { prefix, hdPaths })
  ).getAccounts();
  assert.deepEqual(
    derived.map(({ address }) => address),
    accounts.map(({ address }) => address),
  );
  for (const { address } of derived) assert.equal(await (await this.chain()).balance(address), 10n ** 15n);
});

Then("standard output had one line, and the home is gone", function () {
  assert.equal(this.command.stdout.trimEnd().split("\n").length, 1);
  assert.ok(!existsSync(this.devnet.home));
});

Then("blocks come with no transaction", async function () {
  const chain = await this.chain();
  const first = await chain.height();
  await eventually(async () => assert.ok((await chain.height()) > first + 1));
});

When("the chain in {string} is started on a port that is in use", async function (home) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  this.cleanUp(() => server.close());
  await this.run(`weft start --home ${home} --free-ports --api.address 127.0.0.1:${server.address().port}`);
});

Given("{string} is saved as UTF-16 with CRLF:", function (name, text) {
  this.writeFile(name, Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}\r\n`, "utf16le"));
});

Then(
  "after each of {int} kills under load, the node has every transaction that it had confirmed",
  async function (kills) {
    const start = () => this.launchNode("weft dev --home chain --free-ports --json");
    const confirmed = [];
    let node = await start();
    for (let round = 0; round < kills; round++) {
      let chain = await this.chain();
      const before = confirmed.length;
      const senders = ["alice", "carol", "dave", "erin"].map(async (name) => {
        for (;;) confirmed.push(await chain.send(name, payment(chain, name, "newcomer")));
      });
      const ended = Promise.allSettled(senders);
      await eventually(() => assert.ok(confirmed.length > before + 8));
      await setTimeout(round * 7);
      await node.launched.stop("SIGKILL");
      await ended;
      node = await start();
      chain = await this.chain();
      for (const { hash, height } of confirmed) {
        assert.equal(
          (await chain.call("tx", { hash: toBase64(Buffer.from(hash, "hex")) })).height,
          `${height}`,
        );
      }
      assert.ok((await chain.balance(chain.address("newcomer"))) >= confirmed.length);
    }
  },
);
