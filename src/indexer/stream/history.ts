// Blocks as sinks get them, and where to find those from before a sink was on.
import { create, fromBinary, fromJson, type JsonValue, toBinary } from "@bufbuild/protobuf";
import { cometToProtoJson, nodeStatus } from "../../api/comet.ts";
import type { RpcCall } from "../../api/node.ts";
import { finalizeRequest } from "../../engine/requests.ts";
import type { BlockStore } from "../../engine/storage/block-store.ts";
import { decodeResults, encodeResults } from "../../engine/storage/layout.ts";
import {
  type RequestFinalizeBlock,
  RequestFinalizeBlockSchema,
  type ResponseFinalizeBlock,
  ResponseFinalizeBlockSchema,
} from "../../generated/tendermint/abci/types_pb.ts";
import { StreamedBlockSchema } from "../../generated/weft/index/v1/storage_pb.ts";

export function encodeBlock(request: RequestFinalizeBlock, response: ResponseFinalizeBlock): Uint8Array {
  const block = {
    request,
    response: { ...response, txResults: [] },
    results: encodeResults(response.txResults),
  };
  return toBinary(StreamedBlockSchema, create(StreamedBlockSchema, block));
}

export function decodeBlock(bytes: Uint8Array): {
  request: RequestFinalizeBlock;
  response: ResponseFinalizeBlock;
} {
  const { request, response, results } = fromBinary(StreamedBlockSchema, bytes);
  const txResults = decodeResults(results);
  return {
    request: request as RequestFinalizeBlock,
    response: { ...(response as ResponseFinalizeBlock), txResults },
  };
}

export interface History {
  /** The lowest stored block, or undefined while the engine is not up or has yet to reach `height`. */
  earliest(height: number): Promise<number | undefined>;
  /** Undefined if the block or its results have been pruned. */
  block(height: number): Promise<Uint8Array | undefined>;
}

interface RpcBlock {
  readonly block_id: { readonly hash: string };
  readonly block: { readonly header: object; readonly data: { readonly txs: string[] | null } };
}

async function fetchBlock(call: RpcCall, height: string): Promise<Uint8Array> {
  const { block_id, block } = (await call("block", { height })) as RpcBlock;
  const results = (await call("block_results", { height })) as Record<string, JsonValue>;
  const header = cometToProtoJson({ ...block.header, hash: block_id.hash }) as object;
  const { txs_results: tx_results, finalize_block_events: events, app_hash } = results;
  const lenient = { ignoreUnknownFields: true };
  return encodeBlock(
    fromJson(RequestFinalizeBlockSchema, { ...header, txs: block.data.txs }, lenient),
    fromJson(ResponseFinalizeBlockSchema, { tx_results, events, app_hash }, lenient),
  );
}

/** The blocks of a running node, under either engine. */
export const rpcHistory = (call: RpcCall): History => ({
  async earliest(height) {
    const span = (await nodeStatus(call).catch(() => undefined))?.sync_info;
    return span && Number(span.latest_block_height) >= height
      ? Number(span.earliest_block_height)
      : undefined;
  },
  block: (height) =>
    fetchBlock(call, `${height}`).catch((error) => {
      // Only the engine's own refusal has data. Any other failure may pass, so it must not leave a gap.
      if (error.data === undefined) throw error;
      return undefined;
    }),
});

/** The blocks of a stopped node. A home that CometBFT runs has no block store of ours. */
export const storedHistory = (store: BlockStore | undefined): History => ({
  earliest: async () => (store?.tip ? store.lowest("blocks") : Infinity),
  async block(height) {
    const [block, response] = [store?.block(height), store?.response(height)];
    return (
      store && block && response && encodeBlock(finalizeRequest(block, store.transactions(height)), response)
    );
  },
});
