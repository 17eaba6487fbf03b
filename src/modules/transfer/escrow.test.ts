// Three real nodes in a ring, a careless relayer, and random transfers, of vouchers too.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { startDevnet } from "weft-ledger/testing";
import { ChainClient } from "../../../features/support/client.ts";
import { denomOf, escrowAccount, transferThrough } from "../../../features/support/ibc/coins.ts";
import { Link } from "../../../features/support/ibc/relayer.ts";

const action = fc.oneof(
  fc.record({
    end: fc.nat(5),
    coin: fc.nat(),
    percent: fc.integer({ min: 1, max: 110 }),
    fate: fc.constantFrom("arrive", "arrive", "arrive", "arrive", "fail", "expire"),
  }),
  { weight: 2, arbitrary: fc.record({ relay: fc.nat() }) },
);

class Ring {
  /** Packets whose amounts have left one side's books and not reached the other's. */
  flying = [];
  /** For each chain, the traces of the coins that alice has held there. */
  coins = new Map();
  seen = new Set();

  async start(context) {
    for (const name of ["a", "b", "c"]) {
      const devnet = await startDevnet({ chainId: `ring${name}-1`, denom: `coin${name}` });
      context.after(devnet.stop);
      this.coins.set(new ChainClient(devnet), new Set([devnet.denom]));
    }
    const chains = [...this.coins.keys()];
    this.ends = [];
    for (const [index, chain] of chains.entries()) {
      const link = new Link(chain, chains[(index + 1) % chains.length]);
      await link.createClients();
      await link.open("Connection");
      await link.open("Channel");
      this.ends.push(...link.ends);
    }
    for (const end of this.ends) end.escrow = await escrowAccount(end);
  }

  async send({ end: index, coin, percent, fate }) {
    const end = this.ends[index];
    const { chain, far } = end;
    const paths = [...this.coins.get(chain)];
    const path = paths[coin % paths.length];
    const alice = chain.address("alice");
    const balance = await chain.balance(alice, denomOf(path));
    const amount = ((path === chain.denom ? 10_000n : balance) * BigInt(percent)) / 100n;
    const message = transferThrough(end, alice, fate === "fail" ? "no address" : alice, amount, path);
    if (fate === "expire")
      message.timeout_height = { ...end.trusted, revision_height: `${(await far.chain.height()) + 1}` };
    const { error, responses } = await chain.trySend("alice", message);
    assert.equal(error, amount === 0n ? "ibc/6" : amount > balance ? "sdk/5" : undefined);
    if (error) return;
    const returning = path.startsWith(`transfer/${end.channel}/`);
    // A packet counts against the end that holds its escrow, under the coin's name there.
    const [home, escrowed] = returning ? [far, path.slice(`transfer/${end.channel}/`.length)] : [end, path];
    const arrival = returning ? escrowed : `transfer/${far.channel}/${path}`;
    this.flying.push({ end, sequence: responses[0].sequence, amount, fate, home, escrowed, arrival });
    this.seen
      .add(`${fate} ${returning ? "home" : "away"}`)
      .add(`${arrival.split("/channel-").length - 1} hops`);
  }

  /** Takes one packet one step further, and now and then tries that step again. */
  async relay(choice) {
    const packet = this.flying[choice % this.flying.length];
    if (!packet) return;
    const { end, sequence, fate, received } = packet;
    const [target, step] =
      fate === "expire" ? [end, "Timeout"] : received ? [end, "Acknowledgement"] : [end.far, "RecvPacket"];
    await target.relay(step, sequence);
    if (choice % 4 === 0)
      assert.equal((await target.submit(await target.prepare(step, sequence))).error, "channel/22");
    if (step !== "RecvPacket") this.flying.splice(this.flying.indexOf(packet), 1);
    else if (fate === "arrive") {
      packet.amount = 0n;
      this.coins.get(target.chain).add(packet.arrival);
    }
    packet.received = true;
  }

  async assertBooksBalance() {
    const supplies = new Map();
    for (const chain of this.coins.keys()) {
      const { supply } = await chain.query("cosmos.bank.v1beta1.Query/TotalSupply");
      supplies.set(chain, new Map(supply.map(({ denom, amount }) => [denom, BigInt(amount)])));
    }
    for (const end of this.ends) {
      const { balances } = await end.chain.query("cosmos.bank.v1beta1.Query/AllBalances", {
        address: end.escrow,
      });
      for (const path of this.coins.get(end.chain)) {
        const escrow = BigInt(balances.find(({ denom }) => denom === denomOf(path))?.amount ?? 0);
        const vouchers =
          supplies.get(end.far.chain).get(denomOf(`transfer/${end.far.channel}/${path}`)) ?? 0n;
        const inFlight = this.flying
          .filter(({ home, escrowed }) => home === end && escrowed === path)
          .reduce((sum, { amount }) => sum + amount, 0n);
        assert.equal(escrow, vouchers + inFlight, `${path} by ${end.channel} of ${end.chain.chainId}`);
      }
    }
  }
}

test("escrow always equals the vouchers plus what is in flight", async (context) => {
  const ring = new Ring();
  await ring.start(context);
  // One long history on the same chains, since starting three nodes for each short one would cost more than it finds.
  for (const next of fc.sample(action, { seed: 20, numRuns: 130, unbiased: true })) {
    await ("relay" in next ? ring.relay(next.relay) : ring.send(next));
    await ring.assertBooksBalance();
  }
  while (ring.flying.length > 0) await ring.relay(1);
  await ring.assertBooksBalance();
  const cases = ["arrive", "fail", "expire"].flatMap((fate) => [`${fate} home`, `${fate} away`]);
  assert.deepEqual(
    [...cases, "2 hops", "3 hops"].filter((name) => !ring.seen.has(name)),
    [],
    "the history is too tame",
  );
});
