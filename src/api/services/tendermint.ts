import type { DescMessage, MessageShape } from "@bufbuild/protobuf";
import { QueryError } from "../../app/errors.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { packAny } from "../../encoding/any.ts";
import { toHex } from "../../encoding/binary.ts";
import type { PageRequest } from "../../generated/cosmos/base/query/v1beta1/pagination_pb.ts";
import { ABCIQueryResponseSchema, Service } from "../../generated/cosmos/base/tendermint/v1beta1/query_pb.ts";
import { PubKeySchema as Ed25519KeySchema } from "../../generated/cosmos/crypto/ed25519/keys_pb.ts";
import { PubKeySchema as Secp256k1KeySchema } from "../../generated/cosmos/crypto/secp256k1/keys_pb.ts";
import { DefaultNodeInfoSchema } from "../../generated/tendermint/p2p/types_pb.ts";
import { ValidatorSchema } from "../../generated/tendermint/types/validator_pb.ts";
import { nodeStatus } from "../comet.ts";
import { fetchBlock, readComet } from "../history.ts";
import type { ApiNode } from "../node.ts";
import { type ChainView, type NodeService, serve } from "./serve.ts";

const consensusAddress = ({ prefix }: ChainView, bytes: Uint8Array): string =>
  encodeBech32(`${prefix}valcons`, bytes);

export function tendermintService({ name, version, call }: ApiNode): NodeService {
  const heightParam = (height?: bigint) => (height === undefined ? {} : { height: String(height) });

  async function reached(height: bigint, comparison = "than"): Promise<bigint> {
    if (height <= BigInt((await nodeStatus(call)).sync_info.latest_block_height)) return height;
    throw new QueryError(
      "InvalidArgument",
      `requested block height is bigger ${comparison} the chain length`,
    );
  }

  async function block(chain: ChainView, height?: bigint) {
    const { blockId, block } = await fetchBlock(call, height);
    const { $typeName, proposerAddress, ...fields } = block.header as NonNullable<typeof block.header>;
    const header = { ...fields, proposerAddress: consensusAddress(chain, proposerAddress) };
    return {
      blockId,
      block,
      sdkBlock: { header, data: block.data, evidence: block.evidence, lastCommit: block.lastCommit },
    };
  }

  async function validatorSet(chain: ChainView, pagination?: PageRequest, height?: bigint) {
    const limit = pagination?.limit || 100n;
    const page = (pagination?.offset ?? 0n) / limit + 1n;
    const result = await call("validators", {
      ...heightParam(height),
      page: String(page),
      per_page: String(limit),
    });
    const found = result as { block_height: string; validators: unknown[]; total: string };
    const validators = found.validators.map((json) => {
      const { address, pubKey, votingPower, proposerPriority } = readComet(ValidatorSchema, json);
      const keySchema = pubKey?.sum.case === "secp256k1" ? Secp256k1KeySchema : Ed25519KeySchema;
      const key = packAny(keySchema, { key: pubKey?.sum.value });
      return { address: consensusAddress(chain, address), pubKey: key, votingPower, proposerPriority };
    });
    return {
      blockHeight: BigInt(found.block_height),
      validators,
      pagination: { total: BigInt(found.total) },
    };
  }

  async function blockResults<Schema extends DescMessage>(
    schema: Schema,
    height?: bigint,
  ): Promise<MessageShape<Schema>> {
    const result = (await call("block_results", heightParam(height))) as { app_hash: string | null };
    // Alone among the RPC's hashes, this one is base64.
    return readComet(schema, { ...result, app_hash: toHex(Buffer.from(result.app_hash ?? "", "base64")) });
  }

  return serve(Service, {
    async getNodeInfo() {
      const { id, channels, other, ...rest } = (await nodeStatus(call)).node_info;
      const { tx_index: txIndex, rpc_address: rpcAddress } = other as Record<string, string>;
      const { $typeName, ...info } = readComet(DefaultNodeInfoSchema, rest);
      return {
        defaultNodeInfo: {
          ...info,
          defaultNodeId: id,
          channels: Buffer.from(channels, "hex"),
          other: { txIndex, rpcAddress },
        },
        // Clients choose their dialect by the SDK's version, so this names the one that the node follows.
        applicationVersion: { name, appName: name, version, cosmosSdkVersion: "v0.54.0" },
      };
    },

    async getSyncing() {
      const { sync_info: sync } = await nodeStatus(call);
      return {
        syncing: sync.catching_up,
        earliestBlockHeight: BigInt(sync.earliest_block_height),
        latestBlockHeight: BigInt(sync.latest_block_height),
      };
    },

    getLatestBlock: (_, chain) => block(chain),
    getBlockByHeight: async ({ height }, chain) => block(chain, await reached(height)),
    getLatestValidatorSet: ({ pagination }, chain) => validatorSet(chain, pagination),
    // "Then" is the SDK's spelling here.
    getValidatorSetByHeight: async ({ height, pagination }, chain) =>
      validatorSet(chain, pagination, await reached(height, "then")),
    getLatestBlockResults: () => blockResults(Service.method.getLatestBlockResults.output),
    getBlockResults: async ({ height }) =>
      blockResults(Service.method.getBlockResults.output, await reached(height)),

    async aBCIQuery({ path, data, height, prove }) {
      if (!path) throw new QueryError("InvalidArgument", "empty query path");
      if (!/^\/?(app|store|p2p|custom)(\/|$)/.test(path)) {
        throw new QueryError("InvalidArgument", `unsupported ABCI query path: ${path}`);
      }
      const result = await call("abci_query", { path, data: toHex(data), height: String(height), prove });
      return readComet(ABCIQueryResponseSchema, (result as { response: unknown }).response);
    },
  });
}
