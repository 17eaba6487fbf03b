import assert from "node:assert/strict";
import { test } from "node:test";
import { GetBlockResultsResponseSchema } from "../generated/cosmos/base/tendermint/v1beta1/query_pb.ts";
import { EvidenceListSchema } from "../generated/tendermint/types/evidence_pb.ts";
import { readComet } from "./history.ts";

// The embedded producer makes no evidence, so no scenario sees these forms of CometBFT's JSON.

test("evidence keeps its kind, its Go-named fields and its hex", () => {
  const vote = {
    type: 2,
    height: "7",
    validator_address: "AB01",
    block_id: { hash: "FF", parts: { total: 1, hash: "" } },
  };
  const value = { vote_a: vote, TotalVotingPower: "40", Timestamp: "1970-01-01T00:00:09Z" };
  const { evidence } = readComet(EvidenceListSchema, {
    evidence: [{ type: "tendermint/DuplicateVoteEvidence", value }],
  });
  const { voteA, totalVotingPower, timestamp } = evidence[0].sum.value;
  assert.deepEqual(
    [
      evidence[0].sum.case,
      totalVotingPower,
      timestamp.seconds,
      [...voteA.validatorAddress],
      voteA.blockId.partSetHeader.total,
    ],
    ["duplicateVoteEvidence", 40n, 9n, [0xab, 1], 1],
  );
});

test("updates of validators and parameters are read", () => {
  const { validatorUpdates, consensusParamUpdates } = readComet(GetBlockResultsResponseSchema, {
    validator_updates: [
      {
        pub_key: { Sum: { type: "tendermint.crypto.PublicKey_Ed25519", value: { ed25519: "AQI=" } } },
        power: "3",
      },
    ],
    consensus_param_updates: { evidence: { max_age_duration: "2000000005" } },
  });
  assert.deepEqual([...validatorUpdates[0].pubKey.sum.value], [1, 2]);
  const { seconds, nanos } = consensusParamUpdates.evidence.maxAgeDuration;
  assert.deepEqual([seconds, nanos], [2n, 5]);
});
