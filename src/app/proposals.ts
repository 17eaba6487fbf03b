import { sizeInBlock } from "../encoding/block-size.ts";
import type { ConsensusParams } from "../generated/tendermint/types/params_pb.ts";
import { ChainError } from "./errors.ts";
import { blockGasLimit } from "./scopes.ts";
import type { DecoderCache } from "./transaction/decoder-cache.ts";

/** CometBFT's own ceiling, which `max_bytes = -1` stands for. */
const maximumBlockBytes = 100 * 2 ** 20;

function blockBytesLimit(params: ConsensusParams): number {
  const limit = params.block?.maxBytes ?? -1n;
  return limit > 0n ? Number(limit) : maximumBlockBytes;
}

/** The leading transactions that decode and fit into one block. */
export function selectTransactions(
  decoder: DecoderCache,
  candidates: readonly Uint8Array[],
  params: ConsensusParams,
  maximumBytes: number = Infinity,
): Uint8Array[] {
  const gasLimit = blockGasLimit(params);
  const selected: Uint8Array[] = [];
  let bytesLeft = Math.min(maximumBytes, blockBytesLimit(params));
  let gasLeft = gasLimit;
  for (const bytes of candidates) {
    const transaction = decoder.decode(bytes);
    if (transaction instanceof ChainError || transaction.gasLimit > gasLimit) continue;
    bytesLeft -= sizeInBlock(bytes);
    gasLeft -= transaction.gasLimit;
    if (bytesLeft < 0 || gasLeft < 0) break;
    selected.push(bytes);
  }
  return selected;
}
