import { sha256 } from "../../crypto/hashes.ts";
import { merklePaths, merkleRoot } from "../../crypto/merkle.ts";
import { toBase64, toUpperHex } from "../../encoding/binary.ts";
import { transactionHash } from "../block.ts";
import type { Producer } from "../producer.ts";
import { parseQuery } from "../query.ts";
import { Refusal } from "../refusal.ts";
import type { BlockStore } from "../storage/block-store.ts";
import { heightAt, indexAt, type Position } from "../storage/layout.ts";
import { searchBlocks, searchTransactions } from "../storage/search.ts";
import type { Inclusions } from "./inclusions.ts";
import { blockJson, resultJson } from "./json.ts";
import { method, type RpcMethods, required } from "./method.ts";
import { pageOf, pageParameters } from "./paging.ts";

/** A page of whole blocks could otherwise hold gigabytes. */
const mostBlockBytes = 150_000_000n;

/** In milliseconds. */
const longestLookupWait = 500;

/** Proves transactions against their blocks' data hashes, hashing each block once. */
function prover(store: BlockStore): (position: Position) => object {
  let tree: { height: number; prove(index: number): object } | undefined;
  function treeAt(height: number) {
    const transactions = store.transactions(height);
    const hashes = transactions.map(sha256);
    const [root_hash, paths] = [toUpperHex(merkleRoot(hashes)), merklePaths(hashes)];
    const prove = (index: number): object => {
      const { leafHash, siblings } = paths(index);
      const aunts = siblings.map(({ hash }) => toBase64(hash));
      const proof = { total: `${hashes.length}`, index: `${index}`, leaf_hash: toBase64(leafHash), aunts };
      return { root_hash, data: toBase64(transactions[index]), proof };
    };
    return { height, prove };
  }
  return (position) => {
    if (tree?.height !== heightAt(position)) tree = treeAt(heightAt(position));
    return tree.prove(indexAt(position));
  };
}

function isDescending(order: string): boolean {
  if (order !== "asc" && order !== "desc")
    throw new Refusal("expected order_by to be either `asc` or `desc` or empty");
  return order === "desc";
}

export function searchMethods(producer: Producer, inclusions: Inclusions): RpcMethods {
  const { store } = producer.chain;

  /** A client that polls would otherwise miss its block by a moment, and then sleep before it asks again. */
  async function letCommit(hash: string): Promise<void> {
    if (producer.isImminent(hash)) await inclusions.wait(hash, longestLookupWait);
  }

  function requireIndex(what: string): void {
    if (!store.options.indexed) throw new Refusal(`${what} indexing is disabled`);
  }

  /** Leaves out what was pruned or reverted while the search ran. */
  function transactionsJson(positions: readonly Position[], proves = false): object[] {
    const prove = prover(store);
    return positions.flatMap((position) => {
      const found = store.transaction(position);
      if (!found) return [];
      return {
        hash: transactionHash(found.bytes),
        height: `${heightAt(position)}`,
        index: indexAt(position),
        tx_result: resultJson(found.result),
        tx: toBase64(found.bytes),
        ...(proves && { proof: prove(position) }),
      };
    });
  }

  return {
    tx: method({ hash: "hash", prove: "boolean" }, async (parameters) => {
      requireIndex("transaction");
      const hash = required(parameters.hash, "hash");
      await letCommit(toUpperHex(hash));
      const position = store.find(hash);
      const [found] = transactionsJson(position === undefined ? [] : [position], parameters.prove);
      if (!found) throw new Refusal(`tx (${toUpperHex(hash)}) not found`);
      return found;
    }),

    tx_search: method(
      { query: "text", prove: "boolean", ...pageParameters, order_by: "text" },
      async ({ query, prove, order_by, ...paging }) => {
        requireIndex("transaction");
        const descending = isDescending(order_by || "asc");
        const conditions = parseQuery(required(query, "query"));
        if (conditions[0].tag === "tx.hash") await letCommit(conditions[0].operand.toUpperCase());
        const positions = await searchTransactions(store, conditions);
        const page = pageOf(descending ? positions.reverse() : positions, paging);
        return { txs: transactionsJson(page, prove), total_count: `${positions.length}` };
      },
    ),

    block_search: method(
      { query: "text", ...pageParameters, order_by: "text" },
      async ({ query, order_by, ...paging }) => {
        requireIndex("block");
        const descending = isDescending(order_by || "desc");
        const heights = await searchBlocks(store, parseQuery(required(query, "query")));
        const blocks = pageOf(descending ? heights.reverse() : heights, paging).flatMap(
          (height) => store.block(height) ?? [],
        );
        if (blocks.reduce((sum, { meta }) => sum + meta.blockSize, 0n) > mostBlockBytes) {
          throw new Refusal(`the page's blocks hold more than ${mostBlockBytes} bytes: lower per_page`);
        }
        return {
          blocks: blocks.map((block) =>
            blockJson(block, store.transactions(Number(block.meta.header.height))),
          ),
          total_count: `${heights.length}`,
        };
      },
    ),
  };
}
