import { create } from "@bufbuild/protobuf";
import { timeFromWire } from "../encoding/time.ts";
import * as abci from "../generated/tendermint/abci/types_pb.ts";
import { BlockIDFlag } from "../generated/tendermint/types/validator_pb.ts";
import type { Chain } from "./chain.ts";
import type { BlockInfo, Context } from "./context.ts";
import { isFatal } from "./errors.ts";
import type { Logger } from "./logger.ts";

export interface ExtendedVote {
  /** The validator's consensus address. */
  readonly validator: Uint8Array;
  readonly power: bigint;
  readonly extension: Uint8Array;
  readonly signature: Uint8Array;
}

/** Each hook sees the state after the last block, and its writes go nowhere. */
export interface VoteHooks {
  /** The bytes to attach to this validator's vote for a block. They may differ between validators. */
  extend(context: Context, transactions: readonly Uint8Array[]): Uint8Array;
  /** Whether another validator's vote counts. Every node must give the same answer. */
  verify(context: Context, vote: Pick<ExtendedVote, "validator" | "extension">): boolean;
  /** Sees the votes for the last block, and gives the transactions that the proposer chooses from. */
  propose?(
    context: Context,
    votes: readonly ExtendedVote[],
    transactions: readonly Uint8Array[],
  ): readonly Uint8Array[];
}

/** Runs the hooks of the one module that has any. A throw in them spoils a vote, and never stops the node. */
export class VoteExtensions {
  readonly #hooks: VoteHooks | undefined;

  constructor(
    chain: Chain,
    private readonly logger: Logger,
    private readonly contextOf: (block: Partial<BlockInfo>) => Context,
  ) {
    const [first, second] = chain.modules.filter(({ instance }) => instance.votes);
    if (second) throw new Error(`both ${first.definition.name} and ${second.definition.name} extend votes`);
    this.#hooks = first?.instance.votes;
  }

  extend({ height, time, hash, txs }: abci.RequestExtendVote): abci.ResponseExtendVote {
    const block = { height, time: timeFromWire(time), hash };
    const voteExtension = this.#run("extend", () => this.#hooks?.extend(this.contextOf(block), txs));
    return create(abci.ResponseExtendVoteSchema, { voteExtension });
  }

  verify(request: abci.RequestVerifyVoteExtension): abci.ResponseVerifyVoteExtension {
    const { height, hash, validatorAddress: validator, voteExtension: extension } = request;
    const hooks = this.#hooks;
    const counts =
      !hooks ||
      this.#run("verify", () => hooks.verify(this.contextOf({ height, hash }), { validator, extension }));
    const { ACCEPT, REJECT } = abci.ResponseVerifyVoteExtension_VerifyStatus;
    return create(abci.ResponseVerifyVoteExtensionSchema, { status: counts ? ACCEPT : REJECT });
  }

  candidates({ height, time, txs, localLastCommit }: abci.RequestPrepareProposal): readonly Uint8Array[] {
    const hooks = this.#hooks;
    if (!hooks?.propose) return txs;
    const votes = (localLastCommit?.votes ?? []).flatMap(
      ({ validator, blockIdFlag, voteExtension: extension, extensionSignature: signature }) =>
        validator && blockIdFlag === BlockIDFlag.BLOCK_ID_FLAG_COMMIT
          ? [{ validator: validator.address, power: validator.power, extension, signature }]
          : [],
    );
    const block = { height, time: timeFromWire(time) };
    return this.#run("propose", () => hooks.propose?.(this.contextOf(block), votes, txs)) ?? txs;
  }

  #run<Result>(hook: string, run: () => Result): Result | undefined {
    try {
      return run();
    } catch (error) {
      if (isFatal(error)) throw error;
      this.logger.error("a vote hook failed", { hook, error });
      return undefined;
    }
  }
}
