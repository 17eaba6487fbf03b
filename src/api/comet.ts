import { parseHex, toBase64 } from "../encoding/binary.ts";
import { isJsonObject } from "../encoding/json-text.ts";
import type { RpcCall } from "./node.ts";

export interface NodeStatus {
  readonly node_info: Readonly<
    Record<string, unknown> & { id: string; network: string; moniker: string; channels: string }
  >;
  readonly sync_info: {
    readonly latest_block_height: string;
    readonly latest_block_time: string;
    readonly earliest_block_height: string;
    readonly catching_up: boolean;
  };
}

export const nodeStatus = async (call: RpcCall): Promise<NodeStatus> =>
  (await call("status", {})) as NodeStatus;

/** CometBFT's own words for a refused call. */
export function rpcReason(error: unknown): string {
  const { data, message } = error as { data?: unknown; message?: unknown };
  return String(data || message);
}

/** The protobuf oneof that each of CometBFT's `{ type, value }` pairs stands for. */
const oneofFields = new Map([
  ["tendermint/PubKeyEd25519", "ed25519"],
  ["tendermint/PubKeySecp256k1", "secp256k1"],
  ["tendermint/DuplicateVoteEvidence", "duplicate_vote_evidence"],
  ["tendermint/LightClientAttackEvidence", "light_client_attack_evidence"],
]);

const renamed = new Map([["parts", "part_set_header"]]);

/** Turns a block, a validator or the like from the RPC's JSON into protobuf's, which has base64 for hex. */
export function cometToProtoJson(json: unknown, key = ""): unknown {
  if (Array.isArray(json)) return json.map((item) => cometToProtoJson(item));
  if (typeof json === "string" && /(hash|address)$/.test(key))
    return toBase64(parseHex(json) ?? new Uint8Array());
  if (typeof json === "string" && key === "max_age_duration")
    return `${json.padStart(10, "0").replace(/(?=\d{9}$)/, ".")}s`;
  if (!isJsonObject(json)) return json;
  if (isJsonObject(json.Sum)) return json.Sum.value;
  const oneofField = oneofFields.get(json.type as string);
  if (oneofField) return { [oneofField]: cometToProtoJson(json.value) };
  return Object.fromEntries(
    Object.entries(json).map(([name, value]) => [
      renamed.get(name) ?? name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase(),
      cometToProtoJson(value, name),
    ]),
  );
}
