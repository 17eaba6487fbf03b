import { create, createRegistry, type DescMessage, type MessageShape } from "@bufbuild/protobuf";
import { parseHex, toBase64, toUpperHex } from "../encoding/binary.ts";
import { fromProtoJson } from "../encoding/proto-json-reader.ts";
import { type TxResponse, TxResponseSchema } from "../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import { ExecTxResultSchema } from "../generated/tendermint/abci/types_pb.ts";
import { type Block, BlockSchema } from "../generated/tendermint/types/block_pb.ts";
import { type BlockID, BlockIDSchema } from "../generated/tendermint/types/types_pb.ts";
import { cometToProtoJson, rpcReason } from "./comet.ts";
import type { RpcCall } from "./node.ts";

// Blocks and transactions as the SDK's types, for the API and the command line alike.

const noTypes = createRegistry();

export const readComet = <Schema extends DescMessage>(schema: Schema, json: unknown): MessageShape<Schema> =>
  fromProtoJson(schema, cometToProtoJson(json), noTypes, { ignoreUnknownFields: true });

export function readBlock(result: unknown): { blockId: BlockID; block: Block } {
  const { block_id, block } = result as { block_id: unknown; block: unknown };
  return { blockId: readComet(BlockIDSchema, block_id), block: readComet(BlockSchema, block) };
}

export const fetchBlock = async (call: RpcCall, height?: bigint) =>
  readBlock(await call("block", height === undefined ? {} : { height: String(height) }));

interface IndexedTx {
  readonly hash: string;
  readonly height: string;
  readonly tx: string;
  readonly tx_result: unknown;
}

async function blockTime(call: RpcCall, height: string): Promise<string> {
  const { header } = (await call("header", { height })) as { header: { time: string } };
  return header.time.replace(/\.\d+/, "");
}

function toTxResponse({ hash, height, tx, tx_result }: IndexedTx, timestamp: string): TxResponse {
  const { code, codespace, data, log, info, gasWanted, gasUsed, events } = readComet(
    ExecTxResultSchema,
    tx_result,
  );
  return create(TxResponseSchema, {
    ...{ code, codespace, info, gasWanted, gasUsed, events, timestamp },
    height: BigInt(height),
    txhash: hash,
    data: toUpperHex(data),
    rawLog: log,
    // The bytes of a TxRaw are also those of its Tx.
    tx: { typeUrl: "/cosmos.tx.v1beta1.Tx", value: Buffer.from(tx, "base64") },
  });
}

/** A committed transaction by its hash in hex, or undefined. */
export async function findTx(call: RpcCall, hash: string): Promise<TxResponse | undefined> {
  let found: IndexedTx;
  try {
    found = (await call("tx", { hash: toBase64(parseHex(hash) ?? new Uint8Array()) })) as IndexedTx;
  } catch (error) {
    if (/^tx \(\w*\) not found/.test(rpcReason(error))) return undefined;
    throw error;
  }
  return toTxResponse(found, await blockTime(call, found.height));
}

export interface Search {
  readonly query: string;
  readonly page: bigint;
  readonly limit: bigint;
  readonly order: string;
}

export const searchParams = ({ query, page, limit, order }: Search) => ({
  query,
  page: String(page || 1),
  per_page: String(limit || 100),
  order_by: order,
});

export async function searchTxs(
  call: RpcCall,
  search: Search,
): Promise<{ txs: TxResponse[]; total: bigint }> {
  const found = (await call("tx_search", searchParams(search))) as { txs: IndexedTx[]; total_count: string };
  const times = new Map<string, string>();
  for (const { height } of found.txs) times.set(height, times.get(height) ?? (await blockTime(call, height)));
  return {
    txs: found.txs.map((tx) => toTxResponse(tx, times.get(tx.height) ?? "")),
    total: BigInt(found.total_count),
  };
}
