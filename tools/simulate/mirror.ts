// The other end of the simulation's IBC is the chain itself, under headers that made-up validators sign.
import { create, fromBinary } from "@bufbuild/protobuf";
import { createClient } from "../../features/support/ibc/client-state.ts";
import { ed25519FromSeed } from "../../src/crypto/ed25519.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import {
  consensusAddress,
  headerHash,
  lengthPrefixed,
  validatorSetHash,
  voteSignBytes,
} from "../../src/crypto/tendermint.ts";
import { packAny } from "../../src/encoding/any.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { fromProtoJson } from "../../src/encoding/proto-json.ts";
import { timeToWire } from "../../src/encoding/time.ts";
import { formatTime } from "../../src/encoding/time-text.ts";
import { Query } from "../../src/generated/ibc/core/client/v1/query_pb.ts";
import {
  MsgCreateClientSchema,
  MsgUpdateClientSchema,
} from "../../src/generated/ibc/core/client/v1/tx_pb.ts";
import {
  ClientStateSchema,
  type Header,
  HeaderSchema,
} from "../../src/generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import {
  HeaderSchema as BlockHeaderSchema,
  CommitSchema,
} from "../../src/generated/tendermint/types/types_pb.ts";
import { BlockIDFlag, ValidatorSetSchema } from "../../src/generated/tendermint/types/validator_pb.ts";
import { times } from "./random.ts";
import type { World } from "./world.ts";

/** Only the next header vouches for the present state. */
const mirrorHeight = ({ block }: World) => ({ revisionNumber: 0n, revisionHeight: block.height + 1n });

export class Mirror {
  readonly #keys;
  readonly #set;

  constructor(validators: number) {
    this.#keys = times(validators, (index) => ed25519FromSeed(sha256(`mirror ${index}`)));
    this.#set = create(ValidatorSetSchema, {
      validators: this.#keys.map(({ publicKey }) => ({
        address: consensusAddress(publicKey),
        pubKey: { sum: { case: "ed25519" as const, value: publicKey } },
        votingPower: 1n,
      })),
    });
  }

  get validatorsHash(): Uint8Array {
    return validatorSetHash(this.#set.validators);
  }

  header(world: World, clientId: string, appHash = world.application.store.hash): Header {
    const { chainId } = world.block;
    const { validatorsHash } = this;
    const [height, time] = [mirrorHeight(world).revisionHeight, timeToWire(world.block.time)];
    const header = create(BlockHeaderSchema, {
      ...{ version: { block: 11n }, chainId, height, time, appHash },
      ...{ validatorsHash, nextValidatorsHash: validatorsHash },
    });
    const blockIdFlag = BlockIDFlag.BLOCK_ID_FLAG_COMMIT;
    const commit = create(CommitSchema, {
      height,
      blockId: { hash: headerHash(header), partSetHeader: { total: 1, hash: appHash } },
      signatures: this.#set.validators.map(({ address }) => ({
        blockIdFlag,
        validatorAddress: address,
        timestamp: time,
      })),
    });
    for (const [index, vote] of commit.signatures.entries()) {
      vote.signature = this.#keys[index].sign(voteSignBytes(chainId, commit, vote));
    }
    const { clientState } = world.query(Query.method.clientState, { clientId });
    return create(HeaderSchema, {
      signedHeader: { header, commit },
      validatorSet: this.#set,
      trustedValidators: this.#set,
      trustedHeight: fromBinary(ClientStateSchema, clientState?.value ?? new Uint8Array()).latestHeight,
    });
  }

  /** The message that creates a client of the present state. */
  createClient(world: World) {
    const { application, block } = world;
    const header = {
      chain_id: block.chainId,
      height: `${mirrorHeight(world).revisionHeight}`,
      time: formatTime(block.time),
      app_hash: toBase64(application.store.hash),
      next_validators_hash: toBase64(this.validatorsHash),
    };
    const { "@type": _, ...message } = createClient(header, world.actor());
    return fromProtoJson(MsgCreateClientSchema, message, application.chain.registry);
  }

  /** Has the client updated first, and gives the fields that every relayed message has. */
  relay(world: World, clientId: string) {
    const signer = world.actor();
    const clientMessage = packAny(HeaderSchema, this.header(world, clientId));
    world.prelude.push(create(MsgUpdateClientSchema, { clientId, clientMessage, signer }));
    return { signer, proofHeight: mirrorHeight(world) };
  }
}

export const mirror = new Mirror(2);

/** A MerkleProof of what the IBC store has, or lacks, at a key. */
export function prove({ application: { store } }: World, key: string): Uint8Array {
  const { ops } = store.prove("ibc", key, store.version);
  return Buffer.concat(ops.flatMap(({ data }) => [Uint8Array.of(0x0a), lengthPrefixed(data)]));
}
