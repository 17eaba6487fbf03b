import { create } from "@bufbuild/protobuf";
import type { ErrorDefinition } from "../app/errors.ts";
import { recordError } from "../app/evidence.ts";
import { sha256 } from "../crypto/hashes.ts";
import { toBase64, toUpperHex } from "../encoding/binary.ts";
import { mempoolFull, txInMempool, txTooLarge } from "../generated/api/errors.ts";
import { type TxResponse, TxResponseSchema } from "../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import { rpcReason } from "./comet.ts";
import type { RpcCall } from "./node.ts";

const mempoolRefusals: readonly [RegExp, ErrorDefinition][] = [
  [/tx already exists in cache/i, txInMempool],
  [/mempool is full/i, mempoolFull],
  [/tx too large/i, txTooLarge],
];

/** Hands a transaction to the mempool. A refusal is a response with a code, as a failed check is. */
export async function broadcastTx(
  call: RpcCall,
  bytes: Uint8Array,
  mode: "sync" | "async",
): Promise<TxResponse> {
  const txhash = toUpperHex(sha256(bytes));
  try {
    const result = await call(`broadcast_tx_${mode}`, { tx: toBase64(bytes) });
    const { code, codespace, data, log } = result as {
      code: number;
      codespace: string;
      data: string;
      log: string;
    };
    return create(TxResponseSchema, { txhash, code, codespace, data, rawLog: log });
  } catch (error) {
    const refusal = mempoolRefusals.find(([wording]) => wording.test(rpcReason(error)))?.[1];
    if (!refusal) throw error;
    recordError(refusal);
    return create(TxResponseSchema, { txhash, code: refusal.code, codespace: refusal.codespace });
  }
}
