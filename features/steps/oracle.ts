import assert from "node:assert/strict";
import { Given, Then, When } from "@cucumber/cucumber";
import { toBase64 } from "../../src/encoding/binary.ts";
import { assertHas, attributesOf } from "../support/matching.ts";
import {
  actorFor,
  commitmentTo,
  createPool,
  latestRequest,
  oracleMessage,
  oracleNames,
  playRound,
  poolTerms,
  turnMessage,
} from "../support/oracles.ts";

const list = (text) => text.split(/, | and /);

async function givePool(size, quorum, changes = "{}") {
  await createPool(await this.chain(), oracleNames.slice(0, size), {
    ...poolTerms,
    quorum,
    ...this.json(changes),
  });
}
Given("a pool of {int} oracle(s) with a quorum of {int}", function (size, quorum) {
  return givePool.call(this, size, quorum);
});
Given("a pool of {int} oracle(s) with a quorum of {int} and {string}", function (size, quorum, changes) {
  return givePool.call(this, size, quorum, changes);
});

When("alice creates a pool of {string} with {string}", function (names, changes) {
  const oracles = list(names).map((name) => this.address(name));
  const terms = { ...poolTerms, quorum: 1, ...this.json(changes) };
  return this.send("alice", oracleMessage("CreatePool", { curator: this.address("alice"), oracles, terms }));
});

When(
  /^(\w+) (?:sends|(has sent)) the oracle module's (\w+) with '(.*)'$/,
  async function (word, done, type, fields) {
    const chain = await this.chain();
    const name = /^(first|second|third)$/.test(word)
      ? actorFor(chain, await latestRequest(chain), word)
      : word;
    const [signer] = chain.registry.getMessage(`weft.oracle.v1.Msg${type}`).fields;
    const { error, log } = await this.send(
      name,
      oracleMessage(type, { [signer.name]: this.address(name), ...this.json(fields) }),
    );
    if (done) assert.equal(error, undefined, log);
  },
);

async function registerFunction(sparql) {
  const chain = await this.chain();
  const heidi = this.address("heidi");
  const raw = {
    "@type": "/weft.data.v1.MsgStoreRaw",
    signer: heidi,
    data: toBase64(Buffer.from(this.expand(sparql))),
  };
  this.variables.sparql = (await chain.send("heidi", raw)).responses[0].uri;
  await chain.send(
    "heidi",
    oracleMessage("RegisterFunction", { curator: heidi, pool_id: "1", code: this.variables.sparql }),
  );
}
Given("heidi has registered the function {string}", registerFunction);
Given("heidi has registered the function:", registerFunction);

Given("grace has made {int} request(s) of function {int}", async function (count, id) {
  const request = oracleMessage("CreateRequest", { requester: this.address("grace"), function_id: `${id}` });
  this.result = await (await this.chain()).send("grace", Array(count).fill(request));
});

const turns = {
  commit: "commit",
  committed: "commit",
  share: "share",
  shared: "share",
  vote: "vote",
  voted: "vote",
};

When(
  /^(\w+(?:(?:, | and )\w+)*) (ha(?:s|ve) )?(commit|committed|share|shared|vote|voted)s? (?:to |for )?the result "(.*)"$/,
  async function (words, done, verb, result) {
    const chain = await this.chain();
    const request = await latestRequest(chain);
    for (const name of list(words).map((word) => actorFor(chain, request, word))) {
      const { error, log } = await this.send(
        name,
        await turnMessage(chain, turns[verb], request.id, name, result),
      );
      if (done) assert.equal(error, undefined, log);
    }
  },
);

When("{word} commits what {word} would for the result {string}", async function (copier, original, result) {
  const chain = await this.chain();
  const request = await latestRequest(chain);
  const [name, model] = [copier, original].map((word) => actorFor(chain, request, word));
  const commitment = await commitmentTo(chain, request.id, this.address(model), result);
  await this.send(
    name,
    oracleMessage("Commit", { oracle: this.address(name), request_id: request.id, commitment }),
  );
});

When("{word} shares a result of {int} bytes", async function (word, size) {
  const chain = await this.chain();
  const request = await latestRequest(chain);
  const name = actorFor(chain, request, word);
  await this.send(name, await turnMessage(chain, "share", request.id, name, "x".repeat(size)));
});

When("the selected oracles answer {string}", async function (results) {
  this.result = await playRound(await this.chain(), list(results));
});

Then("the request is in {word}, round {int}", async function (phase, round) {
  assertHas(await latestRequest(await this.chain()), { phase: `PHASE_${phase}`, round });
});

Then("the request's result is {string}", async function (result) {
  assertHas(await latestRequest(await this.chain()), {
    phase: "PHASE_CONSENSUS",
    result: this.expand(result),
  });
});

/** What each oracle has gained is read from the bank, and its bond from the pool, not from the request. */
Then("the request's oracles are:", async function (table) {
  const chain = await this.chain();
  const { available } = await chain.query("weft.oracle.v1.Query/Pool", { id: "1" });
  const rows = [];
  for (const { oracle, status } of (await latestRequest(chain)).seats) {
    const { members } = await chain.query("weft.oracle.v1.Query/Memberships", { oracle });
    const { balance } = await chain.query(
      "cosmos.bank.v1beta1.Query/Balance",
      { address: oracle, denom: "uxrn" },
      1,
    );
    rows.push({
      status: status.replace("SEAT_STATUS_", ""),
      earned: `${(await chain.balance(oracle)) - BigInt(balance.amount) + 1000n}`,
      bond: members[0]?.stake.bond.amount ?? "none",
      available: available.includes(oracle) ? "yes" : "no",
    });
  }
  assert.deepEqual(rows, table.hashes());
});

Then("the request's block has drawn by its hash, and said so in events", async function () {
  const chain = await this.chain();
  const { height, seats } = await latestRequest(chain);
  const hash = BigInt(`0x${(await chain.call("block", { height })).block_id.hash}`);
  const left = oracleNames.map((name) => this.address(name));
  const expected = seats.map(() => left.splice(Number(hash % BigInt(left.length)), 1)[0]);
  const { finalize_block_events: events } = await chain.call("block_results", { height });
  const announced = events.filter(({ type }) => type === "oracle_select").map(attributesOf);
  for (const found of [seats, announced]) {
    assert.deepEqual(
      found.map(({ oracle }) => oracle),
      expected,
    );
  }
});

Then(
  "{int} requests drew their oracles in the requests' block, and {int} in the next",
  async function (first, second) {
    const chain = await this.chain();
    await chain.call("dev_mine", { blocks: "1" });
    const drawsAt = async (height) => {
      const { finalize_block_events: events } = await chain.call("block_results", { height: `${height}` });
      return new Set(
        events.filter(({ type }) => type === "oracle_select").map((event) => attributesOf(event).request_id),
      ).size;
    };
    assert.deepEqual(
      [await drawsAt(this.result.height), await drawsAt(this.result.height + 1)],
      [first, second],
    );
  },
);

Then("{int}uxrn have been burnt since genesis", async function (amount) {
  const chain = await this.chain();
  const supply = async (height) =>
    BigInt(
      (await chain.query("cosmos.bank.v1beta1.Query/SupplyOf", { denom: "uxrn" }, height)).amount.amount,
    );
  assert.equal((await supply(1)) - (await supply(0)), BigInt(amount));
});

Given("{word} has made a request of function 1 through a development control", async function (name) {
  await this.chain();
  const value = { requester: this.address(name), functionId: "1" };
  await this.devnet.sendAs([{ typeUrl: "/weft.oracle.v1.MsgCreateRequest", value }]);
});
