import { create } from "@bufbuild/protobuf";
import { toBase64, toUpperHex } from "../../encoding/binary.ts";
import { ExecTxResultSchema } from "../../generated/tendermint/abci/types_pb.ts";
import { transactionHash } from "../block.ts";
import type { Producer } from "../producer.ts";
import { Refusal } from "../refusal.ts";
import type { Inclusions } from "./inclusions.ts";
import { resultJson } from "./json.ts";
import { method, type RpcMethod, type RpcMethods, required } from "./method.ts";
import { pageSize } from "./paging.ts";

function broadcast(run: (transaction: Uint8Array, hash: string) => unknown): RpcMethod {
  const start = ({ tx }: { tx?: Uint8Array }): unknown => {
    const transaction = required(tx, "tx");
    return run(transaction, transactionHash(transaction));
  };
  return method({ tx: "base64" }, start, { concurrent: true });
}

export function mempoolMethods(
  producer: Producer,
  inclusions: Inclusions,
  commitTimeout: number,
): RpcMethods {
  const { mempool } = producer;

  async function broadcastAndWait(transaction: Uint8Array, hash: string): Promise<object> {
    const checked = await mempool.add(transaction, hash);
    // No block can be committed in between, since that takes a write to the disk.
    const inclusion =
      checked.code === 0
        ? await inclusions.wait(hash, commitTimeout)
        : { height: 0, result: create(ExecTxResultSchema) };
    if (!inclusion) throw new Refusal("timed out waiting for tx to be included in a block");
    return {
      check_tx: resultJson(checked),
      tx_result: resultJson(inclusion.result),
      hash,
      height: `${inclusion.height}`,
    };
  }

  const totals = (): object => ({ total: `${mempool.size}`, total_bytes: `${mempool.bytes}` });

  return {
    broadcast_tx_async: broadcast((transaction, hash) => {
      // A failure of the check has stopped the node, and nobody waits for its verdict.
      mempool.add(transaction, hash).catch(() => {});
      return { code: 0, data: "", log: "", codespace: "", hash };
    }),

    broadcast_tx_sync: broadcast((transaction, hash) =>
      mempool
        .add(transaction, hash)
        .then(({ code, data, log, codespace }) => ({ code, data: toUpperHex(data), log, codespace, hash })),
    ),

    broadcast_tx_commit: broadcast(broadcastAndWait),

    check_tx: method({ tx: "base64" }, async ({ tx }) => {
      const verdict = await mempool.check(required(tx, "tx"));
      // A passed check uses up the sender's sequence until the next block, which an idle chain would never make.
      if (verdict.code === 0) producer.wishForBlock();
      return resultJson(verdict);
    }),

    unconfirmed_txs: method({ limit: "integer" }, ({ limit }) => {
      const txs: string[] = [];
      for (const { bytes } of mempool.admitted()) if (txs.push(toBase64(bytes)) === pageSize(limit)) break;
      return { n_txs: `${txs.length}`, ...totals(), txs };
    }),

    num_unconfirmed_txs: method({}, () => ({ n_txs: `${mempool.size}`, ...totals(), txs: null })),
  };
}
