import { create } from "@bufbuild/protobuf";
import { blake2b256 } from "../../../src/crypto/blake2b.ts";
import { toHex, toUtf8 } from "../../../src/encoding/binary.ts";
import { maximumResultBytes } from "../../../src/generated/oracle/constants.ts";
import { MsgStoreRawSchema } from "../../../src/generated/weft/data/v1/tx_pb.ts";
import { Query } from "../../../src/generated/weft/oracle/v1/query_pb.ts";
import { Msg } from "../../../src/generated/weft/oracle/v1/tx_pb.ts";
import { commitmentOf } from "../../../src/modules/oracle/commitment.ts";
import { times } from "../../simulate/random.ts";
import type { Rig } from "./rig.ts";

const last = { pagination: { limit: 1n, reverse: true } };

export async function oracles(rig: Rig): Promise<void> {
  const { world, signer } = rig;
  const { createPool, bond, registerFunction, createRequest, commit, share } = Msg.method;
  const terms = { quorum: 1, commitTimeout: { seconds: 1000n }, revealTimeout: { seconds: 1000n } };
  await rig.send([
    create(createPool.input, {
      curator: signer,
      oracles: [signer, ...times(31, () => world.stranger())],
      terms,
    }),
  ]);
  const [{ id: poolId }] = world.query(Query.method.pools, last).pools;
  const data = toUtf8("ASK {}");
  await rig.send([
    create(bond.input, { oracle: signer, poolId }),
    create(MsgStoreRawSchema, { signer, data }),
    create(registerFunction.input, { curator: signer, poolId, code: toHex(blake2b256(data)) }),
  ]);
  const [{ id: functionId }] = world.query(Query.method.functions, last).functions;
  const request = create(createRequest.input, { requester: signer, functionId });
  await rig.time(
    "20 requests to a pool of 32, with their draws",
    times(20, () => request),
  );

  await rig.send([request]);
  const [{ id: requestId }] = world.query(Query.method.requests, last).requests;
  const [result, salt] = ["x".repeat(maximumResultBytes), new Uint8Array(16)];
  const commitment = commitmentOf({ chainId: world.block.chainId, requestId, oracle: signer }, result, salt);
  await rig.send([create(commit.input, { oracle: signer, requestId, commitment })]);
  await rig.time("the longest share", [create(share.input, { oracle: signer, requestId, result, salt })]);
  await rig.time(
    "a wrong share, which pays for Argon2id alone",
    [create(share.input, { oracle: signer, requestId, result: "x", salt })],
    { fails: /./ },
  );
}
