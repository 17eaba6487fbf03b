// CometBFT's JSON: 64-bit integers are strings, hashes upper-case hex and other bytes base64.
import type { Timestamp } from "@bufbuild/protobuf/wkt";
import { toBase64, toUpperHex } from "../../encoding/binary.ts";
import { timeFromWire } from "../../encoding/time.ts";
import { formatTime } from "../../encoding/time-text.ts";
import type {
  Event,
  ExecTxResult,
  ResponseCheckTx,
  ResponseFinalizeBlock,
  ValidatorUpdate,
} from "../../generated/tendermint/abci/types_pb.ts";
import type { BlockID, Commit, Header } from "../../generated/tendermint/types/types_pb.ts";
import type { Validator } from "../../generated/tendermint/types/validator_pb.ts";
import type { BlockRecord } from "../block.ts";
import { publicKeyToJson } from "../keys.ts";
import { paramsToJson } from "../params.ts";

export const timeJson = (time: Timestamp | undefined): string => formatTime(timeFromWire(time));

/** Go writes missing bytes as null. */
export const bytesJson = (bytes: Uint8Array): string | null => (bytes.length === 0 ? null : toBase64(bytes));

export function blockIdJson(id?: BlockID): object {
  const { total = 0, hash = new Uint8Array() } = id?.partSetHeader ?? {};
  return { hash: id ? toUpperHex(id.hash) : "", parts: { total, hash: toUpperHex(hash) } };
}

export function headerJson(header: Header): object {
  const { block = 0n, app = 0n } = header.version ?? {};
  return {
    version: { block: `${block}`, ...(app !== 0n && { app: `${app}` }) },
    chain_id: header.chainId,
    height: `${header.height}`,
    time: timeJson(header.time),
    last_block_id: blockIdJson(header.lastBlockId),
    last_commit_hash: toUpperHex(header.lastCommitHash),
    data_hash: toUpperHex(header.dataHash),
    validators_hash: toUpperHex(header.validatorsHash),
    next_validators_hash: toUpperHex(header.nextValidatorsHash),
    consensus_hash: toUpperHex(header.consensusHash),
    app_hash: toUpperHex(header.appHash),
    last_results_hash: toUpperHex(header.lastResultsHash),
    evidence_hash: toUpperHex(header.evidenceHash),
    proposer_address: toUpperHex(header.proposerAddress),
  };
}

export const commitJson = (commit: Commit): object => ({
  height: `${commit.height}`,
  round: commit.round,
  block_id: blockIdJson(commit.blockId),
  signatures: commit.signatures.map((vote) => ({
    block_id_flag: vote.blockIdFlag,
    validator_address: toUpperHex(vote.validatorAddress),
    timestamp: timeJson(vote.timestamp),
    signature: bytesJson(vote.signature),
  })),
});

export const blockJson = (
  { meta, lastCommit }: BlockRecord,
  transactions: readonly Uint8Array[],
): object => ({
  block_id: blockIdJson(meta.blockId),
  block: {
    header: headerJson(meta.header),
    data: { txs: transactions.map(toBase64) },
    evidence: { evidence: [] },
    last_commit: commitJson(lastCommit),
  },
});

export const validatorJson = (validator: Omit<Validator, "$typeName">): object => ({
  address: toUpperHex(validator.address),
  pub_key: publicKeyToJson(validator.pubKey),
  voting_power: `${validator.votingPower}`,
  proposer_priority: `${validator.proposerPriority}`,
});

export const eventJson = ({ type, attributes }: Event): object => ({
  type,
  attributes: attributes.map(({ key, value, index }) => ({ key, value, index })),
});

export const resultJson = (result: ExecTxResult | ResponseCheckTx): object => ({
  code: result.code,
  data: bytesJson(result.data),
  log: result.log,
  info: result.info,
  gas_wanted: `${result.gasWanted}`,
  gas_used: `${result.gasUsed}`,
  events: result.events.map(eventJson),
  codespace: result.codespace,
});

function validatorUpdateJson({ pubKey, power }: ValidatorUpdate): object {
  const { case: kind = "ed25519", value = new Uint8Array() } = pubKey?.sum ?? {};
  const type = `tendermint.crypto.PublicKey_${kind === "ed25519" ? "Ed25519" : "Secp256K1"}`;
  return {
    pub_key: { Sum: { type, value: { [kind]: toBase64(value) } } },
    ...(power !== 0n && { power: `${power}` }),
  };
}

/** What a block changed about the chain itself. */
export const updatesJson = ({
  validatorUpdates,
  consensusParamUpdates,
  appHash,
}: ResponseFinalizeBlock): object => ({
  validator_updates: validatorUpdates.length === 0 ? null : validatorUpdates.map(validatorUpdateJson),
  consensus_param_updates: consensusParamUpdates ? paramsToJson(consensusParamUpdates) : null,
  app_hash: bytesJson(appHash),
});
