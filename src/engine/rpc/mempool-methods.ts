import { create } from "@bufbuild/protobuf";
import { toBase64, toUpperHex } from "../../encoding/binary.ts";
import { type ExecTxResult, ExecTxResultSchema } from "../../generated/tendermint/abci/types_pb.ts";
import { heightOf, transactionHash } from "../block.ts";
import type { Producer } from "../producer.ts";
import { Refusal } from "../refusal.ts";
import { resultJson } from "./json.ts";
import { method, type RpcMethod, type RpcMethods, required } from "./method.ts";
import { pageSize } from "./paging.ts";

interface Inclusion {
  readonly height: number;
  readonly result: ExecTxResult;
}

function broadcast(run: (transaction: Uint8Array, hash: string) => unknown): RpcMethod {
  const start = ({ tx }: { tx?: Uint8Array }): unknown => {
    const transaction = required(tx, "tx");
    return run(transaction, transactionHash(transaction));
  };
  return method({ tx: "base64" }, start, { concurrent: true });
}

export function mempoolMethods(producer: Producer, commitTimeout: number): RpcMethods {
  const { mempool } = producer;
  const awaited = new Map<string, (inclusion: Inclusion) => void>();
  producer.blockListeners.add(({ block, hashes, response }) => {
    if (awaited.size === 0) return;
    for (const [index, hash] of hashes.entries())
      awaited.get(hash)?.({ height: heightOf(block), result: response.txResults[index] });
  });

  async function broadcastAndWait(transaction: Uint8Array, hash: string): Promise<object> {
    const verdict = mempool.add(transaction, hash);
    let timer: NodeJS.Timeout | undefined;
    const included = new Promise<Inclusion | undefined>((resolve) => {
      awaited.set(hash, resolve);
      timer = setTimeout(() => resolve(undefined), commitTimeout).unref();
    });
    const own = awaited.get(hash);
    try {
      const checked = await verdict;
      const inclusion =
        checked.code === 0 ? await included : { height: 0, result: create(ExecTxResultSchema) };
      if (!inclusion) throw new Refusal("timed out waiting for tx to be included in a block");
      return {
        check_tx: resultJson(checked),
        tx_result: resultJson(inclusion.result),
        hash,
        height: `${inclusion.height}`,
      };
    } finally {
      clearTimeout(timer);
      if (awaited.get(hash) === own) awaited.delete(hash);
    }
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
