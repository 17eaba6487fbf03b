import type * as abci from "../generated/tendermint/abci/types_pb.ts";

type Answer<Response> = Response | Promise<Response>;

/**
 * ABCI 2.0: all that a consensus engine knows of an application. Calls take effect in the order in which
 * they were made, even when their answers come later. A throw or a rejection stops the node.
 */
export interface AbciApplication {
  info(request: abci.RequestInfo): Answer<abci.ResponseInfo>;
  initChain(request: abci.RequestInitChain): Answer<abci.ResponseInitChain>;
  query(request: abci.RequestQuery): Answer<abci.ResponseQuery>;
  checkTx(request: abci.RequestCheckTx): Answer<abci.ResponseCheckTx>;
  prepareProposal(request: abci.RequestPrepareProposal): Answer<abci.ResponsePrepareProposal>;
  processProposal(request: abci.RequestProcessProposal): Answer<abci.ResponseProcessProposal>;
  extendVote(request: abci.RequestExtendVote): Answer<abci.ResponseExtendVote>;
  verifyVoteExtension(request: abci.RequestVerifyVoteExtension): Answer<abci.ResponseVerifyVoteExtension>;
  finalizeBlock(request: abci.RequestFinalizeBlock): Answer<abci.ResponseFinalizeBlock>;
  commit(request: abci.RequestCommit): Answer<abci.ResponseCommit>;
  listSnapshots(request: abci.RequestListSnapshots): Answer<abci.ResponseListSnapshots>;
  offerSnapshot(request: abci.RequestOfferSnapshot): Answer<abci.ResponseOfferSnapshot>;
  loadSnapshotChunk(request: abci.RequestLoadSnapshotChunk): Answer<abci.ResponseLoadSnapshotChunk>;
  applySnapshotChunk(request: abci.RequestApplySnapshotChunk): Answer<abci.ResponseApplySnapshotChunk>;
}
