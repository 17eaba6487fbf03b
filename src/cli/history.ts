import { create, type JsonValue } from "@bufbuild/protobuf";
import { findTx, readBlock, type Search, searchParams, searchTxs } from "../api/history.ts";
import { toBase64 } from "../encoding/binary.ts";
import { readTextFile } from "../encoding/text-file.ts";
import { millisecond } from "../encoding/time-text.ts";
import { UserError } from "../encoding/user-error.ts";
import {
  SearchBlocksResultSchema,
  SearchTxsResultSchema,
} from "../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import { BlockSchema } from "../generated/tendermint/types/block_pb.ts";
import { parseDurationArgument, parseIntegerArgument, refuse } from "./arguments.ts";
import type { QuerySession } from "./query-session.ts";
import { txResponseJson } from "./tx/report.ts";

const parseHash = (text: string): string =>
  /^(?:0x)?([0-9a-f]{64})$/i.exec(text)?.[1].toUpperCase() ?? refuse("hash", "64 hex digits", text);

const heightParam = (text?: string) =>
  text === undefined || text === "0" ? {} : { height: String(parseIntegerArgument(text, "height")) };

export async function showTx(session: QuerySession, [text]: string[]): Promise<void> {
  const { call } = await session.connection();
  const { type } = session.flags;
  if (text.includes("'")) refuse("hash", `a transaction's ${type}`, text);
  const search = { query: `tx.${type}='${text}'`, page: 1n, limit: 1n, order: "asc" };
  const found =
    type === "hash" ? await findTx(call, parseHash(text)) : (await searchTxs(call, search)).txs[0];
  if (!found) throw new UserError("the transaction was not found; it may not be in a block yet");
  session.print(txResponseJson(session, found));
}

/** Without an argument, the hash is read from a `tx` command's output on standard input. */
export async function waitForTx(session: QuerySession, [text]: string[]): Promise<void> {
  const hash = text ?? (process.stdin.isTTY ? undefined : /txhash"?: *"?(\w+)/.exec(readTextFile("-"))?.[1]);
  if (hash === undefined)
    throw new UserError("give a transaction's hash, or pipe in the output of a tx command");
  const timeout = Number(parseDurationArgument(session.flags.timeout, "--timeout") / millisecond);
  const response = await (await session.connection()).waitForTx(parseHash(hash), timeout);
  session.print(txResponseJson(session, response));
  if (response.code)
    throw new UserError(
      `the transaction failed with ${response.codespace}/${response.code}: ${response.rawLog}`,
    );
}

function readSearch({ flags }: QuerySession): Search {
  const limit = parseIntegerArgument(flags.limit, "--limit");
  const page = parseIntegerArgument(flags.page, "--page") || 1n;
  return {
    query: flags.query,
    page,
    limit: limit > 0n && limit < 100n ? limit : 100n,
    order: flags.order_by,
  };
}

const pageFields = ({ page, limit }: Search, total: bigint, count: number) => ({
  totalCount: total,
  count: BigInt(count),
  pageNumber: page,
  pageTotal: (total + limit - 1n) / limit,
  limit,
});

export async function showTxs(session: QuerySession): Promise<void> {
  const search = readSearch(session);
  const { txs, total } = await searchTxs((await session.connection()).call, search);
  session.printMessage(
    create(SearchTxsResultSchema, { ...pageFields(search, total, txs.length), txs }),
    SearchTxsResultSchema,
  );
}

export async function showBlocks(session: QuerySession): Promise<void> {
  const search = readSearch(session);
  const found = (await (await session.connection()).call("block_search", searchParams(search))) as {
    blocks: unknown[];
    total_count: string;
  };
  const blocks = found.blocks.map((json) => readBlock(json).block);
  const result = create(SearchBlocksResultSchema, {
    ...pageFields(search, BigInt(found.total_count), blocks.length),
    blocks,
  });
  session.printMessage(result, SearchBlocksResultSchema);
}

export async function showBlock(
  session: QuerySession,
  [text = session.flags.height]: string[],
): Promise<void> {
  const { call } = await session.connection();
  const byHash =
    text !== undefined && (session.flags.type ?? (text.length >= 64 ? "hash" : "height")) === "hash";
  const result = await (byHash
    ? call("block_by_hash", { hash: toBase64(Buffer.from(parseHash(text), "hex")) })
    : call("block", heightParam(text)));
  if (!(result as { block: unknown }).block) throw new UserError("no block has that hash");
  session.printMessage(readBlock(result).block, BlockSchema);
}

export async function showBlockResults(
  session: QuerySession,
  [text = session.flags.height]: string[],
): Promise<void> {
  session.print((await (await session.connection()).call("block_results", heightParam(text))) as JsonValue);
}
