// Oracles that mostly agree, and contracts whose transitions they make up.
import { create } from "@bufbuild/protobuf";
import { blake2b256 } from "../../../src/crypto/blake2b.ts";
import { sha256 } from "../../../src/crypto/hashes.ts";
import { toHex, toUtf8 } from "../../../src/encoding/binary.ts";
import { second, timeFromWire } from "../../../src/encoding/time.ts";
import { formatTime } from "../../../src/encoding/time-text.ts";
import { Query as ContractQuery } from "../../../src/generated/weft/contract/v1/query_pb.ts";
import { Msg as Contract, Decision } from "../../../src/generated/weft/contract/v1/tx_pb.ts";
import { ProcessingState } from "../../../src/generated/weft/contract/v1/types_pb.ts";
import { MsgStoreRawSchema } from "../../../src/generated/weft/data/v1/tx_pb.ts";
import { Query } from "../../../src/generated/weft/oracle/v1/query_pb.ts";
import { Msg } from "../../../src/generated/weft/oracle/v1/tx_pb.ts";
import {
  FunctionKind,
  Phase,
  type Request,
  SeatStatus,
} from "../../../src/generated/weft/oracle/v1/types_pb.ts";
import { commitmentOf } from "../../../src/modules/oracle/commitment.ts";
import { Random } from "../random.ts";
import { generator, recent, type World } from "../world.ts";
import { anyGraph } from "./registry.ts";

const pools = (world: World) => world.query(Query.method.pools, recent).pools;

const readyPool = (world: World) =>
  world.random.pick(
    pools(world).filter(
      ({ id, terms }) => world.query(Query.method.pool, { id }).available.length >= (terms?.quorum ?? 1),
    ),
  );

function member(world: World) {
  const { id, oracles } = world.random.pick(pools(world));
  return { poolId: id, oracle: world.random.pick(oracles) };
}

function anyFunction(world: World) {
  const { functions } = world.query(Query.method.functions, recent);
  const { id, curator } = world.random.pick(functions.filter(({ kind }) => kind === FunctionKind.SPARQL));
  return { functionId: id, curator };
}

/** What an oracle says of a request, which must be the same when it commits, shares and votes. */
function resultOf(world: World, { id, time }: Request, oracle: string): string {
  const random = new Random(new Random(`${id} ${oracle}`).oneIn(6) ? oracle : `${id}`);
  const amount = { denom: "", amount: `${random.integer(1, 3000)}` };
  const statement = `<urn:sample:${random.word()}> <urn:sample:is> "true" .\n`;
  const pay = { pay: { to: random.pick(world.actors), amount } };
  return JSON.stringify({
    state: statement,
    actions: random.some([pay, pay, { sign: statement }], 2),
    next_transition_time: random.oneIn(3) ? formatTime(timeFromWire(time) + 200n * second) : undefined,
    final: random.oneIn(6),
  });
}

/** An oracle of whom an open request awaits the step. */
function turn(world: World, phase: Phase, status: SeatStatus) {
  const open = world
    .query(Query.method.requests, recent)
    .requests.filter((request) => request.phase === phase);
  const request = world.random.pick(open);
  const { oracle } = world.random.pick(request.seats.filter((seat) => seat.status === status));
  const salt = sha256(`${request.id} ${oracle}`).subarray(0, 16);
  return { oracle, requestId: request.id, result: resultOf(world, request, oracle), salt };
}

const contractIn = (world: World, state: ProcessingState) =>
  world.random.pick(
    world
      .query(ContractQuery.method.contracts, recent)
      .contracts.filter((each) => each.processingState === state),
  );

export const oracleGenerators = [
  generator(
    Msg.method.createPool,
    (world, random) => {
      const oracles = random.some(world.actors, 4);
      const terms = {
        ...{ quorum: random.integer(1, Math.min(2, oracles.length)), maxHeartbeats: 2, resolutionRounds: 1 },
        ...{ commitTimeout: { seconds: 120n }, revealTimeout: { seconds: 1000n }, fee: world.coin(100) },
        ...{ oracleBond: world.coin(), functionBond: world.coin(), functionSlash: world.coin(1) },
        ...{ timeoutSlash: world.coin(1), dissentSlash: world.coin(1) },
      };
      return { curator: world.actor(), oracles, terms };
    },
    1,
  ),
  generator(
    Msg.method.setOracles,
    (world, random) => {
      const { id, curator, oracles } = random.pick(pools(world));
      return { curator, poolId: id, oracles: [...new Set([...oracles.slice(-3), world.actor()])] };
    },
    1,
  ),
  generator(Msg.method.bond, (world) => ({ ...member(world), amount: world.coin(5000) }), 12),
  generator(Msg.method.unbond, member, 1),
  generator(
    Msg.method.registerFunction,
    (world) => {
      const [curator, data] = [world.actor(), toUtf8("ASK {}")];
      world.prelude.push(create(MsgStoreRawSchema, { signer: curator, data }));
      return { curator, poolId: readyPool(world).id, code: toHex(blake2b256(data)) };
    },
    2,
  ),
  generator(Msg.method.bondFunction, anyFunction, 2),
  generator(Msg.method.retireFunction, anyFunction, 1),
  generator(
    Msg.method.createRequest,
    (world) => ({ requester: world.actor(), functionId: anyFunction(world).functionId }),
    2,
  ),
  generator(
    Msg.method.commit,
    (world) => {
      const { oracle, requestId, result, salt } = turn(world, Phase.COMMITTING, SeatStatus.SELECTED);
      const commitment = commitmentOf({ chainId: world.block.chainId, requestId, oracle }, result, salt);
      return { oracle, requestId, commitment };
    },
    24,
  ),
  generator(Msg.method.heartbeat, (world) => turn(world, Phase.COMMITTING, SeatStatus.SELECTED)),
  generator(Msg.method.share, (world) => turn(world, Phase.SHARING, SeatStatus.COMMITTED), 24),
  generator(
    Msg.method.vote,
    (world) => {
      const { oracle, requestId, result } = turn(world, Phase.VOTING, SeatStatus.SHARED);
      return { oracle, requestId, resultHash: sha256(result) };
    },
    24,
  ),
  generator(Msg.method.payOwed, (world) => ({ signer: world.actor(), recipient: world.actor() }), 1),
  generator(
    Contract.method.createContract,
    (world, random) => ({
      ...{ actor: world.actor(), code: anyGraph(world).uri, deposit: [world.coin(9000)] },
      terms: {
        ...{ poolId: readyPool(world).id, capabilities: random.oneIn(5) ? ["send"] : ["send", "sign"] },
        ...{ arbiter: world.actor(), challengeBond: [world.coin()] },
        ...{ challengeWindow: { seconds: 60n }, decisionWindow: { seconds: 600n } },
      },
    }),
    2,
  ),
  generator(Contract.method.sendInput, (world, random) => ({
    sender: world.actor(),
    contract: contractIn(world, ProcessingState.CAN_ACCEPT_INPUT).address,
    input: random.oneIn(2) ? anyGraph(world).uri : "",
  })),
  generator(Contract.method.challenge, (world, random) => ({
    challenger: world.actor(),
    contract: contractIn(world, ProcessingState.CHALLENGE_WINDOW).address,
    reason: random.text(),
  })),
  generator(
    Contract.method.decide,
    (world, random) => {
      const { address, terms } = contractIn(world, ProcessingState.CHALLENGE_WINDOW);
      return {
        arbiter: terms?.arbiter,
        contract: address,
        decision: random.pick([Decision.UPHOLD, Decision.DISMISS]),
      };
    },
    8,
  ),
  generator(
    Contract.method.close,
    (world, random) => {
      const state = random.pick([ProcessingState.CAN_ACCEPT_INPUT, ProcessingState.FINALIZED]);
      const { address, terms } = contractIn(world, state);
      return { signer: terms?.arbiter, contract: address };
    },
    1,
  ),
];
