// The calls that `weft abci` makes, and their answers as CometBFT's abci-cli prints them.
import { optionPath } from "../../abci/examples/example.ts";
import type { AbciClient } from "../../abci/methods.ts";
import { fromUtf8, parseHex, toUpperHex, toUtf8 } from "../../encoding/binary.ts";
import { ResponseProcessProposal_ProposalStatus as Status } from "../../generated/tendermint/abci/types_pb.ts";
import { refuse } from "../arguments.ts";

/** One connection, and what has been said on it. */
export interface Conversation {
  readonly client: AbciClient;
  readonly query: { readonly path: string; readonly height: bigint; readonly prove: boolean };
  /** Until a console's first finalize_block, commit answers with the app hash, as it did beside deliver_tx. */
  commitShowsHash: boolean;
  /** Beside deliver_tx, a query's answer did not repeat the key. */
  queryShowsKey: boolean;
}

interface Verb {
  /** The arguments, in commander's notation. */
  readonly usage: string;
  readonly summary: string;
  run(conversation: Conversation, words: readonly string[]): Promise<string[]>;
}

const proposalBytes = 65_536n;

/** Hex after `0x`, or text. A shell has already taken the quotes that a console leaves. */
function bytesOf(word: string): Uint8Array {
  if (!/^0x/i.test(word)) return toUtf8(/^"(.*)"$/s.exec(word)?.[1] ?? word);
  return parseHex(word.slice(2)) ?? refuse("an argument after 0x", "pairs of hex digits", word);
}

function show(
  { code = 0, data, log }: { code?: number; data?: Uint8Array; log?: string },
  isText = true,
): string[] {
  return [
    `code: ${code || "OK"}`,
    ...(data?.length && isText ? [`data: ${fromUtf8(data)}`] : []),
    ...(data?.length ? [`data.hex: 0x${toUpperHex(data)}`] : []),
    ...(log ? [`log: ${log}`] : []),
  ];
}

const showBytes = (name: string, bytes: Uint8Array): string[] =>
  bytes.length > 0 ? [`${name}: ${fromUtf8(bytes)}`, `${name}.hex: ${toUpperHex(bytes)}`] : [];

export const verbs: Readonly<Record<string, Verb>> = {
  echo: {
    usage: "<message>",
    summary: "Have the application repeat a message",
    run: async ({ client }, [message]) =>
      show({ data: toUtf8((await client.call("echo", { message })).message) }),
  },
  info: {
    usage: "",
    summary: "Show what the application says of itself",
    run: async ({ client }) => show({ data: toUtf8((await client.call("info")).data) }),
  },
  check_tx: {
    usage: "<tx>",
    summary: "Check a transaction",
    run: async ({ client }, [word]) => show(await client.call("checkTx", { tx: bytesOf(word) })),
  },
  prepare_proposal: {
    usage: "[txs...]",
    summary: "Have the application choose a block's transactions",
    async run({ client }, words) {
      const { txs } = await client.call("prepareProposal", {
        txs: words.map(bytesOf),
        maxTxBytes: proposalBytes,
      });
      return txs.flatMap((transaction) => show({ log: `Succeeded. Tx: ${fromUtf8(transaction)}` }));
    },
  },
  process_proposal: {
    usage: "[txs...]",
    summary: "Have the application accept or reject a block",
    async run({ client }, words) {
      const { status } = await client.call("processProposal", { txs: words.map(bytesOf) });
      return [...show({}), `status: PROCESS_PROPOSAL_STATUS_${Status[status] ?? status}`];
    },
  },
  finalize_block: {
    usage: "<txs...>",
    summary: "Run a block of transactions",
    async run(conversation, words) {
      const { txResults, appHash } = await conversation.client.call("finalizeBlock", {
        txs: words.map(bytesOf),
      });
      Object.assign(conversation, { commitShowsHash: false, queryShowsKey: true });
      return [...txResults, { data: appHash }].flatMap((result) => show(result, false));
    },
  },
  deliver_tx: {
    usage: "<tx>",
    summary: "Run one transaction at the next height",
    async run(conversation, [word]) {
      const { client } = conversation;
      const height = (await client.call("info")).lastBlockHeight + 1n;
      const { txResults } = await client.call("finalizeBlock", { txs: [bytesOf(word)], height });
      Object.assign(conversation, { commitShowsHash: true, queryShowsKey: false });
      return txResults.flatMap((result) => show(result));
    },
  },
  commit: {
    usage: "",
    summary: "Make the application keep what it has run",
    async run({ client, commitShowsHash }) {
      await client.call("commit");
      return show(
        { data: commitShowsHash ? (await client.call("info")).lastBlockAppHash : undefined },
        false,
      );
    },
  },
  query: {
    usage: "<data>",
    summary: "Query the application's state",
    async run({ client, query, queryShowsKey }, [word]) {
      const response = await client.call("query", { ...query, data: bytesOf(word) });
      return [
        ...show(response),
        `height: ${response.height}`,
        ...(queryShowsKey ? showBytes("key", response.key) : []),
        ...showBytes("value", response.value),
        ...(response.proofOps?.ops ?? []).map(({ type, data }) => `proof: ${type} ${toUpperHex(data)}`),
      ];
    },
  },
  set_option: {
    usage: "<key> <value>",
    summary: "Set an option of an example, such as the counter's serial",
    async run({ client }, words) {
      const data = toUtf8(words.map((word) => fromUtf8(bytesOf(word))).join("="));
      return show(await client.call("query", { path: optionPath, data }));
    },
  },
};

/** Runs a verb and prints its answer. */
export async function speak(conversation: Conversation, [verb, ...words]: readonly string[]): Promise<void> {
  const lines = await verbs[verb].run(conversation, words);
  process.stdout.write(lines.map((line) => `-> ${line}\n`).join(""));
}
