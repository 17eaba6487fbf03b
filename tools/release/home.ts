// Fills a home with state in every module, and notes what a later release must find in it.
import { execFileSync } from "node:child_process";
import type { RpcCall } from "../../src/api/node.ts";
import { weft } from "../../src/chain/weft.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { second } from "../../src/encoding/time.ts";
import { wallClock } from "../../src/encoding/wall-clock.ts";
import { Home } from "../../src/node/home.ts";
import { initializeHome } from "../../src/node/initialize.ts";
import { startNode } from "../../src/node/node.ts";
import { freePorts } from "../../src/node/settings.ts";
import { weftProgram } from "../interop/programs.ts";
import { Author, type Written } from "../simulate/author.ts";
import { generators } from "../simulate/generators/index.ts";
import { simulationGenesis } from "../simulate/ledger.ts";
import { Random, times } from "../simulate/random.ts";
import { World } from "../simulate/world.ts";

/** The end of each long story, a message or a store, and the messages that are repeated until it is reached. */
const goals: Record<string, RegExp> = {
  MsgAcknowledgement: /MsgChannelOpen|MsgTransfer|MsgRecvPacket/,
  wasmibc: /MsgChannelOpen|MsgExecuteContract|MsgRecvPacket/,
  MsgReportResult: /MsgRegisterVersion|MsgStoreGeometry/,
  MsgChallenge: /MsgBond$|MsgCommit|MsgShare|oracle.v1.MsgVote|MsgSendInput/,
};
/** The embedded producer is the only validator, and the others would end a story early. */
const avoided =
  /MsgUpdateValidators|MsgUnbond|MsgRetireFunction|MsgSubmitMisbehaviour|MsgSetOracles|MsgClose|MsgChannelClose/;
const mostBlocks = 60;

export async function fillHome(directory: string): Promise<void> {
  const home = new Home(directory);
  const settings = { "consensus.create_empty_blocks": false, "consensus.timeout_commit": "200ms" };
  initializeHome(weft, home, { genesis: (key) => simulationGenesis(weft, key), settings });
  const node = await startNode({ chain: weft, home, overrides: { ...freePorts, log_level: "warn" } });
  const { application } = node;
  const author = new Author(new World(application, new Random("release")));
  const sent = new Map<string, Written>();
  application.observers.add({
    async finalized({ request, response }) {
      for (const [index, bytes] of request.txs.entries()) {
        author.record(sent.get(toBase64(sha256(bytes))) as Written, response.txResults[index]);
      }
    },
  });
  const isEmpty = (name: string): boolean => !!application.store.latest().store(name).iterate().next().done;
  const missing = (): string[] => [
    ...Object.keys(goals).filter((goal) => author.neverSucceeded.some((type) => type.endsWith(goal))),
    ...[...application.chain.states].map(({ name }) => name).filter(isEmpty),
  ];

  async function write(): Promise<Written[]> {
    const written: Written[] = [];
    for (const generator of generators) {
      const { typeUrl } = generator;
      const wanted =
        author.successes.get(typeUrl) === 0 || missing().some((goal) => goals[goal]?.test(typeUrl));
      if (!wanted || avoided.test(typeUrl)) continue;
      const draft = author.draft(generator);
      if (!draft) continue;
      const timeoutTimestamp = wallClock() + 300n * second + BigInt(written.length);
      written.push(await author.honest([draft], { unordered: true, timeoutTimestamp, gas: 5_000_000n }));
    }
    return written;
  }

  try {
    for (let round = 0; missing().length > 0; round++) {
      if (round === mostBlocks)
        throw new Error(
          `${missing().join(", ")} not reached; the last refusals: ${[...author.refusals].join("\n")}`,
        );
      const written = await write();
      for (const each of written) sent.set(toBase64(sha256(each.bytes)), each);
      await Promise.all(
        written.map(({ bytes }) => node.call("broadcast_tx_commit", { tx: toBase64(bytes) })),
      );
    }
  } finally {
    await node.stop();
  }
}

/** The state after a block, or the latest for 0, of a home whose node is stopped. */
export function exportOf(home: string, height = 0): { initial_height: string } {
  const words = [weftProgram, "export", "--home", home, ...(height ? ["--height", `${height}`] : [])];
  return JSON.parse(execFileSync(process.execPath, words, { encoding: "utf8", maxBuffer: 2 ** 26 }));
}

/** The blocks up to a height, their results, and what the index finds in them. */
export async function historyOf(call: RpcCall, last: number): Promise<unknown[]> {
  return Promise.all(
    times(last, async (index) => {
      const height = `${index + 1}`;
      const { block_id, block } = (await call("block", { height })) as {
        block_id: object;
        block: { header: object };
      };
      const query = `tx.height=${height} AND message.action CONTAINS 'Msg'`;
      const { txs } = (await call("tx_search", { query, per_page: "100" })) as {
        txs: { hash: string; tx_result: { code: number; gas_used: string; events: object[] } }[];
      };
      const results = txs.map(({ hash, tx_result }) => [
        hash.slice(0, 16),
        tx_result.code,
        tx_result.gas_used,
        tx_result.events.length,
      ]);
      return { block_id, app_hash: Reflect.get(block.header, "app_hash"), results };
    }),
  );
}
