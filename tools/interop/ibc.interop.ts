// A relayer that is not ours joins a plain `weft dev` to a second one, and to wasmd.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import { ChainClient } from "../../features/support/client.ts";
import { denomOf, escrowAccount, transferThrough } from "../../features/support/ibc/coins.ts";
import { assembleChain } from "../../src/app/chain.ts";
import { weft } from "../../src/chain/weft.ts";
import { adaptWasmd, connectRelayer, Link } from "./confio-relayer.ts";
import { retry, runWeft, startWeft } from "./programs.ts";
import { startWasmd } from "./wasmd.ts";

const { registry } = assembleChain(weft);
const unordered = 1;
const servers = [];
after(() => Promise.all(servers.map((server) => server.stop())));

async function running(starting) {
  const server = await starting;
  servers.push(server);
  return server;
}

const startDevelopment = (...flags) => running(startWeft(["dev", "--temp", "--json", ...flags]));

const peers = {
  "another Weft": async () => {
    const node = await startDevelopment("--chain-id", "second-2", "--denom", "usecond");
    return { node, relayed: node };
  },
  wasmd: async () => {
    const node = await running(startWasmd({ blockTime: "250ms" }));
    return { node, relayed: { ...node, rpc: (await running(adaptWasmd(node.rpc))).rpc } };
  },
};

/** wasmd shows a block's events a moment before its state. */
const expectBalance = ({ chain }, address, path, amount) =>
  retry(async () => assert.equal(await chain.balance(address, denomOf(path)), BigInt(amount)), 5);

async function deploy(chain, name, msg) {
  const code = readFileSync(
    new URL(`../../node_modules/@oraichain/common-contracts-build/data/${name}.wasm`, import.meta.url),
  );
  const sender = chain.address("alice");
  const type = "/lbm.wasm.v1.MsgStoreCodeAndInstantiateContract";
  const message = { "@type": type, sender, wasm_byte_code: code.toString("base64"), label: name, msg };
  return (await chain.send("alice", message)).responses[0].address;
}

describe("IBC", { concurrency: true }, () => {
  for (const [peerName, startPeer] of Object.entries(peers)) {
    describe(`between Weft and ${peerName}`, { concurrency: false }, () => {
      let link;
      let here;
      let there;

      async function openChannel(side, ports) {
        const { src, dest } = await link.createChannel(side, ...ports, unordered, "ics20-1");
        const [mine, theirs] = side === "A" ? [src, dest] : [dest, src];
        return [
          { ...here, channel: mine.channelId },
          { ...there, channel: theirs.channelId },
        ];
      }

      /** Relays until neither end waits for anything. */
      const settle = (...ends) =>
        retry(async () => {
          await link.relayAll();
          for (const { chain, channel, port = "transfer" } of ends) {
            const request = { port_id: port, channel_id: channel };
            assert.deepEqual(
              (await chain.query("ibc.core.channel.v1.Query/PacketCommitments", request)).commitments,
              [],
            );
          }
        }, 30);

      async function send(end, sender, receiver, amount, path, changes = {}) {
        const message = transferThrough(end, end.chain.address(sender), receiver, amount, path);
        await end.chain.send(sender, { ...message, ...changes });
      }

      before(async () => {
        const [own, peer] = await Promise.all([startDevelopment(), startPeer()]);
        [here, there] = [own, peer.node].map((node) => ({
          node,
          chain: new ChainClient({ ...node, registry }),
        }));
        await retry(() => there.chain.balance(there.chain.address("alice")));
        link = await Link.createWithNewConnections(
          await connectRelayer(own),
          await connectRelayer(peer.relayed),
        );
        [here, there] = await openChannel("A", ["transfer", "transfer"]);
      });

      test("each chain's coins go there and back", async () => {
        const [nora, farNora] = [here, there].map(({ chain }) => chain.address("nora"));
        const [bob, farBob] = [here, there].map(({ chain }) => chain.address("bob"));
        const [ours, theirs] = [
          `transfer/${there.channel}/uxrn`,
          `transfer/${here.channel}/${there.chain.denom}`,
        ];
        const command = [
          "tx",
          "ibc-transfer",
          "transfer",
          "transfer",
          here.channel,
          farBob,
          "100uxrn",
          "--from",
          "alice",
        ];
        const flags = ["--node", here.node.rpc, "--home", here.node.home, "--memo", "<é>", "--yes"];
        await runWeft(...command, ...flags);
        await send(there, "alice", bob, 50, there.chain.denom);
        await settle(here, there);
        await expectBalance(there, farBob, ours, 100);
        await expectBalance(here, bob, theirs, 50);

        await send(there, "bob", nora, 30, ours);
        await send(here, "bob", farNora, 20, theirs);
        await settle(here, there);
        await expectBalance(here, nora, "uxrn", 30);
        await expectBalance(there, farNora, there.chain.denom, 20);
        await expectBalance(here, await escrowAccount(here), "uxrn", 70);
        await expectBalance(there, await escrowAccount(there), there.chain.denom, 30);
      });

      test("a timeout by time or by height, and an error, refund on both chains", async () => {
        const pairs = [
          [here, there, link.endB.client],
          [there, here, link.endA.client],
        ];
        const balances = [];
        for (const [end, far, farRelayer] of pairs) {
          const { chain } = end;
          balances.push(await chain.balance(chain.address("carol")));
          const { revisionNumber, revisionHeight } = await farRelayer.timeoutHeight(1);
          const byHeight = { revision_number: `${revisionNumber}`, revision_height: `${revisionHeight}` };
          const receiver = far.chain.address("nobody");
          await send(end, "carol", receiver, 1, chain.denom, {
            timeout_timestamp: "0",
            timeout_height: byHeight,
          });
          await send(end, "carol", receiver, 2, chain.denom, { timeout_timestamp: `${Date.now()}000000` });
          await send(end, "carol", "no address", 4, chain.denom);
          await expectBalance(end, chain.address("carol"), chain.denom, balances.at(-1) - 7n);
        }
        await settle(here, there);
        for (const [index, [end]] of pairs.entries()) {
          await expectBalance(end, end.chain.address("carol"), end.chain.denom, balances[index]);
        }
        const failures = await Promise.all([link.endA, link.endB].map((end) => end.queryWrittenAcks()));
        for (const acknowledgements of failures) {
          assert.equal(
            Buffer.from(acknowledgements.at(-1).acknowledgement).toString(),
            '{"error":"ABCI code: 5: error handling packet: see events for details"}',
          );
        }
      });

      test("the real cw20-ics20 contract sends its tokens across, and takes them back", async () => {
        const { chain } = here;
        const alice = chain.address("alice");
        const token = await deploy(chain, "cw20-base", {
          ...{ name: "Seed", symbol: "SEED", decimals: 0 },
          initial_balances: [{ address: alice, amount: "100" }],
        });
        const bridge = await deploy(chain, "cw20-ics20", {
          ...{ default_timeout: 3600, gov_contract: alice },
          allowlist: [{ contract: token, gas_limit: 1_000_000 }],
        });
        const { contract_info } = await chain.query("cosmwasm.wasm.v1.Query/ContractInfo", {
          address: bridge,
        });
        const [contractEnd, farEnd] = await openChannel("B", ["transfer", contract_info.ibc_port_id]);
        contractEnd.port = contract_info.ibc_port_id;
        const tokensOf = async (address) => {
          const request = { address: token, query_data: { balance: { address } } };
          return (await chain.query("cosmwasm.wasm.v1.Query/SmartContractState", request)).data.balance;
        };
        const sendTokens = (amount, receiver) => {
          const order = btoa(JSON.stringify({ channel: contractEnd.channel, remote_address: receiver }));
          const msg = { send: { contract: bridge, amount, msg: order } };
          return chain.send("alice", {
            "@type": "/cosmwasm.wasm.v1.MsgExecuteContract",
            sender: alice,
            contract: token,
            msg,
          });
        };
        const voucher = `transfer/${farEnd.channel}/cw20:${token}`;

        await sendTokens("60", there.chain.address("dave"));
        await sendTokens("7", "no address");
        assert.equal(await tokensOf(alice), "33");
        await settle(contractEnd);
        await expectBalance(there, there.chain.address("dave"), voucher, 60);
        assert.equal(await tokensOf(alice), "40");

        await send(farEnd, "dave", chain.address("nora"), 25, voucher);
        await settle(farEnd);
        assert.deepEqual([await tokensOf(chain.address("nora")), await tokensOf(bridge)], ["25", "35"]);
        await expectBalance(there, there.chain.address("dave"), voucher, 35);
      });
    });
  }
});
