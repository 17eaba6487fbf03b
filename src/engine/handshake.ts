// Brings the application level with the stored blocks, and finds what the next block is made from.
import { create } from "@bufbuild/protobuf";
import type { AbciApplication } from "../app/abci.ts";
import type { Logger } from "../app/logger.ts";
import type { Ed25519Key } from "../crypto/ed25519.ts";
import { merkleRoot } from "../crypto/merkle.ts";
import { equalBytes, toUpperHex } from "../encoding/binary.ts";
import { UserError } from "../encoding/user-error.ts";
import {
  RequestCommitSchema,
  RequestInfoSchema,
  type RequestInitChain,
  type ResponseInitChain,
} from "../generated/tendermint/abci/types_pb.ts";
import { ChainStateSchema } from "../generated/weft/engine/v1/storage_pb.ts";
import { blockProtocol, type NextState } from "./block.ts";
import { type Genesis, validatorsOf } from "./genesis.ts";
import { updateParams } from "./params.ts";
import { finalizeRequest, initChainRequest } from "./requests.ts";
import type { BlockStore } from "./storage/block-store.ts";
import { updateValidators } from "./validators.ts";

/** CosmJS chooses its client by this version, and takes any later 0.x for an older one. */
export const cometVersion = "0.38.21";
export const p2pProtocol = 8n;
export const infoRequest = create(RequestInfoSchema, {
  version: cometVersion,
  blockVersion: blockProtocol,
  p2pVersion: p2pProtocol,
  abciVersion: "2.0.0",
});

export interface Chain {
  readonly application: AbciApplication;
  readonly store: BlockStore;
  readonly genesis: Genesis;
  readonly validatorKey: Ed25519Key;
  readonly logger: Logger;
}

/** The first block's height and makings. Later blocks take theirs from the block before. */
export interface Origin {
  readonly height: bigint;
  readonly state: NextState;
}

/** If the genesis document names no validator, the node's own key validates. */
function firstRequest({ genesis, validatorKey }: Chain): RequestInitChain {
  const validators = validatorsOf([validatorKey.publicKey]);
  return initChainRequest(genesis.validators.length > 0 ? genesis : { ...genesis, validators });
}

function firstState(chain: Chain, answer: Partial<ResponseInitChain>): NextState {
  const validators = updateValidators(
    [],
    answer.validators?.length ? answer.validators : firstRequest(chain).validators,
  );
  return create(ChainStateSchema, {
    validators,
    nextValidators: validators,
    params: updateParams(chain.genesis.consensusParams, answer.consensusParams),
    appHash: answer.appHash?.length ? answer.appHash : chain.genesis.appHash,
    resultsHash: merkleRoot([]),
    clockOffset: "0",
  }) as NextState;
}

function requireAppHash(height: number, stored: Uint8Array, actual: Uint8Array): void {
  if (equalBytes(stored, actual)) return;
  throw new UserError(
    `the state at height ${height} has the hash ${toUpperHex(actual)}, but the stored blocks say ${toUpperHex(stored)}: the genesis document or the program has changed`,
  );
}

async function replay({ application, store, logger }: Chain, from: number): Promise<void> {
  if (from <= store.height) logger.info("replaying blocks", { from, to: store.height });
  for (let height = from; height <= store.height; height++) {
    const block = store.block(height);
    if (!block) {
      throw new UserError(
        `the state needs block ${height}, but the lowest stored block is ${store.lowest("blocks")}: restore a snapshot`,
      );
    }
    const { appHash } = await application.finalizeBlock(finalizeRequest(block, store.transactions(height)));
    requireAppHash(height, block.next.appHash, appHash);
    await application.commit(create(RequestCommitSchema));
  }
}

export async function handshake(chain: Chain): Promise<Origin> {
  const { application, store, genesis } = chain;
  const { lastBlockHeight, lastBlockAppHash } = await application.info(infoRequest);
  const { tip } = store;
  if (!tip) {
    if (lastBlockHeight === 0n)
      return {
        height: genesis.initialHeight,
        state: firstState(chain, await application.initChain(firstRequest(chain))),
      };
    chain.logger.info("going on from a restored state, without its earlier blocks", {
      height: lastBlockHeight,
    });
    return { height: lastBlockHeight + 1n, state: firstState(chain, { appHash: lastBlockAppHash }) };
  }
  const { chainId, height } = tip.meta.header;
  if (chainId !== genesis.chainId) {
    throw new UserError(
      `the stored blocks are of the chain "${chainId}", but the genesis document names "${genesis.chainId}"`,
    );
  }
  if (lastBlockHeight > height) {
    throw new UserError(
      `the state is at height ${lastBlockHeight}, but the stored blocks end at ${height}: remove blocks.db to go on without them`,
    );
  }
  if (lastBlockHeight === height) requireAppHash(store.height, tip.next.appHash, lastBlockAppHash);
  if (lastBlockHeight === 0n) await application.initChain(firstRequest(chain));
  await replay(chain, Number(lastBlockHeight === 0n ? genesis.initialHeight : lastBlockHeight + 1n));
  return { height: height + 1n, state: tip.next };
}
