import { create } from "@bufbuild/protobuf";
import type { AbciApplication } from "../../app/abci.ts";
import * as abci from "../../generated/tendermint/abci/types_pb.ts";

/** ABCI 2.0 has no SetOption, so `set_option` travels as a query of `KEY=VALUE` on this path. */
export const optionPath = "/option";

/** What the examples do with the calls that they have no use for. */
export const indifferent = {
  initChain: () => create(abci.ResponseInitChainSchema),
  prepareProposal: ({ txs }) => create(abci.ResponsePrepareProposalSchema, { txs }),
  processProposal: () =>
    create(abci.ResponseProcessProposalSchema, {
      status: abci.ResponseProcessProposal_ProposalStatus.ACCEPT,
    }),
  extendVote: () => create(abci.ResponseExtendVoteSchema),
  verifyVoteExtension: () =>
    create(abci.ResponseVerifyVoteExtensionSchema, {
      status: abci.ResponseVerifyVoteExtension_VerifyStatus.ACCEPT,
    }),
  listSnapshots: () => create(abci.ResponseListSnapshotsSchema),
  offerSnapshot: () =>
    create(abci.ResponseOfferSnapshotSchema, { result: abci.ResponseOfferSnapshot_Result.ABORT }),
  loadSnapshotChunk: () => create(abci.ResponseLoadSnapshotChunkSchema),
  applySnapshotChunk: () =>
    create(abci.ResponseApplySnapshotChunkSchema, { result: abci.ResponseApplySnapshotChunk_Result.ABORT }),
} satisfies Partial<AbciApplication>;

/**
 * Whether a FinalizeBlock replaces what is not yet committed. An engine's block does, as it may come again
 * after a restart. The command line's has no hash, and adds to it.
 */
export const startsAfresh = ({ hash }: abci.RequestFinalizeBlock): boolean => hash.length > 0;
