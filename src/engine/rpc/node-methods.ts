import { create, type JsonValue } from "@bufbuild/protobuf";
import { consensusAddress } from "../../crypto/tendermint.ts";
import { toBase64, toUpperHex, toUtf8 } from "../../encoding/binary.ts";
import { stringifyJson } from "../../encoding/json-text.ts";
import { RequestQuerySchema } from "../../generated/tendermint/abci/types_pb.ts";
import { type BlockRecord, blockProtocol } from "../block.ts";
import { genesisToJson, readGenesis } from "../genesis.ts";
import { cometVersion, infoRequest, p2pProtocol } from "../handshake.ts";
import { ed25519PublicKey, publicKeyToJson } from "../keys.ts";
import type { Producer } from "../producer.ts";
import { Refusal } from "../refusal.ts";
import { decodeJson } from "../storage/layout.ts";
import { powerOf } from "../validators.ts";
import { bytesJson, timeJson, validatorJson } from "./json.ts";
import { method, type RpcMethods } from "./method.ts";

const genesisChunkBytes = 16 * 1024 * 1024;

export interface NodeIdentity {
  readonly id: string;
  readonly moniker: string;
  rpcAddress(): string;
}

function syncJson(which: "latest" | "earliest", { meta: { blockId, header } }: BlockRecord): object {
  return {
    [`${which}_block_hash`]: toUpperHex(blockId.hash),
    [`${which}_app_hash`]: toUpperHex(header.appHash),
    [`${which}_block_height`]: `${header.height}`,
    [`${which}_block_time`]: timeJson(header.time),
  };
}

export function nodeMethods(producer: Producer, identity: NodeIdentity): RpcMethods {
  const { application, store, genesis, validatorKey } = producer.chain;
  const address = consensusAddress(validatorKey.publicKey);
  const latest = (): BlockRecord => store.tip as BlockRecord;

  let encodedGenesis: Uint8Array | undefined;
  function genesisChunks(): [bytes: Uint8Array, count: number] {
    encodedGenesis ??= toUtf8(
      stringifyJson(genesisToJson(genesis.path ? readGenesis(genesis.path) : genesis) as JsonValue),
    );
    return [encodedGenesis, Math.ceil(encodedGenesis.length / genesisChunkBytes)];
  }

  return {
    health: method({}, () => ({})),

    status: method({}, () => ({
      node_info: {
        protocol_version: {
          p2p: `${p2pProtocol}`,
          block: `${blockProtocol}`,
          app: `${producer.state.params.version?.app ?? 0n}`,
        },
        id: identity.id,
        // There is no peer-to-peer port, but clients insist on an address.
        listen_addr: "tcp://127.0.0.1:0",
        network: genesis.chainId,
        version: cometVersion,
        channels: "",
        moniker: identity.moniker || "weft",
        other: { tx_index: store.options.indexed ? "on" : "off", rpc_address: identity.rpcAddress() },
      },
      sync_info: {
        ...syncJson("latest", latest()),
        ...syncJson("earliest", store.block(store.lowest("blocks")) ?? latest()),
        catching_up: false,
      },
      validator_info: {
        address: toUpperHex(address),
        pub_key: publicKeyToJson(ed25519PublicKey(validatorKey.publicKey)),
        voting_power: `${powerOf(producer.state.validators, address)}`,
      },
    })),

    net_info: method({}, () => ({ listening: false, listeners: [], n_peers: "0", peers: [] })),

    genesis: method({}, () => {
      if (genesisChunks()[1] > 1)
        throw new Refusal("genesis response is large, please use the genesis_chunked API instead");
      return { genesis: decodeJson(genesisChunks()[0]) };
    }),

    genesis_chunked: method({ chunk: "integer" }, ({ chunk = 0 }) => {
      const [bytes, total] = genesisChunks();
      if (chunk < 0 || chunk >= total)
        throw new Refusal(`there are ${total} chunks, numbered from 0; ${chunk} is invalid`);
      const data = toBase64(bytes.subarray(chunk * genesisChunkBytes, (chunk + 1) * genesisChunkBytes));
      return { chunk: `${chunk}`, total: `${total}`, data };
    }),

    // Between blocks, which is all that a caller can see, the one validator waits in round 0 of the next height.
    consensus_state: method({}, () => ({
      round_state: {
        "height/round/step": `${store.height + 1}/0/1`,
        start_time: timeJson(latest().meta.header.time),
        proposal_block_hash: "",
        locked_block_hash: "",
        valid_block_hash: "",
        height_vote_set: [],
        proposer: { address: toUpperHex(address), index: 0 },
      },
    })),

    dump_consensus_state: method({}, () => ({
      round_state: {
        height: `${store.height + 1}`,
        round: 0,
        step: 1,
        start_time: timeJson(latest().meta.header.time),
        validators: { validators: producer.state.validators.map(validatorJson) },
        last_validators: { validators: latest().validators.map(validatorJson) },
        votes: [],
      },
      peers: [],
    })),

    broadcast_evidence: method({ evidence: "json" }, () => {
      throw new Refusal("the embedded producer is a single validator and takes no evidence");
    }),

    abci_info: method({}, async () => {
      const { data, version, appVersion, lastBlockHeight, lastBlockAppHash } =
        await application.info(infoRequest);
      return {
        response: {
          data,
          version,
          ...(appVersion !== 0n && { app_version: `${appVersion}` }),
          last_block_height: `${lastBlockHeight}`,
          last_block_app_hash: toBase64(lastBlockAppHash),
        },
      };
    }),

    abci_query: method(
      { path: "text", data: "hex", height: "integer", prove: "boolean" },
      async ({ height = 0, ...request }) => {
        const answer = await application.query(
          create(RequestQuerySchema, { ...request, height: BigInt(height) }),
        );
        // A proof is checked against the next header, which an idle chain would never make.
        if (answer.proofOps && answer.height === BigInt(store.height)) producer.wishForBlock();
        const ops = answer.proofOps?.ops.map(({ type, key, data }) => ({
          type,
          key: toBase64(key),
          data: toBase64(data),
        }));
        return {
          response: {
            code: answer.code,
            log: answer.log,
            info: answer.info,
            index: `${answer.index}`,
            key: bytesJson(answer.key),
            value: bytesJson(answer.value),
            proofOps: ops ? { ops } : null,
            height: `${answer.height}`,
            codespace: answer.codespace,
          },
        };
      },
    ),
  };
}
