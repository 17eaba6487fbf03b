// Random schedules of oracles, requesters and contracts on the modules that they touch, block by block.
import assert from "node:assert/strict";
import { test } from "node:test";
import { create } from "@bufbuild/protobuf";
import fc from "fast-check";
import { assembleChain } from "../app/chain.ts";
import { Context } from "../app/context.ts";
import { ChainError } from "../app/errors.ts";
import { blake2b256 } from "../crypto/blake2b.ts";
import { sha256 } from "../crypto/hashes.ts";
import { AddressCodec } from "../encoding/address.ts";
import { packAny } from "../encoding/any.ts";
import { toHex } from "../encoding/binary.ts";
import { second } from "../encoding/time.ts";
import { Msg as ContractMsg } from "../generated/weft/contract/v1/tx_pb.ts";
import { ProcessingState } from "../generated/weft/contract/v1/types_pb.ts";
import { Msg as DataMsg } from "../generated/weft/data/v1/tx_pb.ts";
import { Msg } from "../generated/weft/oracle/v1/tx_pb.ts";
import { Phase, SeatStatus } from "../generated/weft/oracle/v1/types_pb.ts";
import { contracts } from "../modules/contract/state.ts";
import { commitmentOf } from "../modules/oracle/commitment.ts";
import { awaitedSeats, isOpen } from "../modules/oracle/requests.ts";
import { requests } from "../modules/oracle/state.ts";
import { Branch } from "../store/branch.ts";
import { emptyStore } from "../store/empty.ts";
import { GasMeter } from "../store/gas.ts";
import { weft } from "./weft.ts";

const names = ["auth", "bank", "action", "token", "data", "oracle", "contract"];
const chain = assembleChain({ ...weft, modules: weft.modules.filter(({ name }) => names.includes(name)) });
const keeperOf = (name) => chain.modules.find(({ definition }) => definition.name === name).instance.keeper;
const [auth, bank, data] = ["auth", "bank", "data"].map(keeperOf);
const addresses = new AddressCodec("xrn:");
const [curator, payee, ...oracles] = [..."abcdefg"].map((letter) => addresses.format(letter.repeat(20)));
const wealth = 1_000_000n;
const uxrn = (amount) => ({ denom: "uxrn", amount: `${amount}` });
const salt = new Uint8Array(16);
const graph = "<a:s> <a:p> <a:o> .\n";

/** Each is also a transition: one pays, one ends the contract, and one fails. */
const results = [
  { actions: [{ pay: { to: payee, amount: uxrn(7) } }], next_transition_time: "1970-01-01T00:05:00Z" },
  { final: true },
  { actions: [{ pay: { to: payee, amount: uxrn(10n ** 9n) } }] },
].map((transition) => JSON.stringify({ state: graph, ...transition }));

const commitments = new Map();
function commitmentTo(requestId, oracle, result) {
  const key = [requestId, oracle, result].join();
  if (!commitments.has(key))
    commitments.set(key, commitmentOf({ chainId: "test", requestId, oracle }, result, salt));
  return commitments.get(key);
}

const seen = new Set();

class Ledger {
  stores = new Branch({ store: () => emptyStore });
  block = { chainId: "test", height: 0n, time: 0n, hash: sha256("genesis") };
  committed = new Map();
  burnt = 0n;

  constructor(terms) {
    this.fee = BigInt(terms.fee.amount);
    this.open();
    const settings = { prefix: "xrn:", denom: "uxrn", accounts: [] };
    for (const { genesis } of chain.modules.map(({ instance }) => instance)) {
      genesis?.import(this.context, create(genesis.schema, genesis.initial?.(settings)));
    }
    for (const actor of [curator, ...oracles])
      bank.setBalance(this.context, addresses.parse(actor), "uxrn", wealth);
    this.code = data.storeGraph(this.context, addresses.parse(curator), graph).uri;
    const query = new Uint8Array([1]);
    const setUp = [
      this.send(curator, Msg.method.createPool, { oracles, terms }),
      ...oracles.map((oracle) => this.send(oracle, Msg.method.bond, { poolId: 1n, amount: uxrn(150) })),
      this.send(curator, DataMsg.method.storeRaw, { data: query }),
      this.send(curator, Msg.method.registerFunction, { poolId: 1n, code: toHex(blake2b256(query)) }),
    ];
    assert.ok(setUp.every(Boolean));
  }

  open() {
    const scope = { mode: "finalize", block: this.block, addresses, denom: "uxrn", states: chain.states };
    this.context = new Context({ ...scope, blockGas: new GasMeter(Infinity) }, this.stores);
  }

  /** Whether the message went through. Its first field is its signer. */
  send(signer, { input }, fields) {
    const message = packAny(input, { [input.fields[0].localName]: signer, ...fields });
    try {
      this.context.atomically((branch) =>
        chain.dispatcher.dispatch(branch, message, addresses.parse(signer)),
      );
      return true;
    } catch (error) {
      if (error instanceof ChainError) return false;
      throw error;
    }
  }

  get requests() {
    return [...requests.values(this.context)];
  }

  get contracts() {
    return [...contracts.values(this.context)];
  }

  balance(address) {
    return bank.balance(this.context, addresses.parse(address), "uxrn");
  }

  get held() {
    return bank.balance(this.context, auth.moduleAddress("oracle"), "uxrn");
  }

  takeTurn({ id: requestId, phase }, { oracle, resultHash }, conduct) {
    if (conduct === "silent") return;
    if (conduct === "slow") return this.send(oracle, Msg.method.heartbeat, { requestId });
    if (phase === Phase.VOTING)
      return assert.ok(this.send(oracle, Msg.method.vote, { requestId, resultHash }));
    const key = `${requestId}/${oracle}`;
    if (phase === Phase.SHARING) {
      return assert.ok(
        this.send(oracle, Msg.method.share, { requestId, result: this.committed.get(key), salt }),
      );
    }
    const result = results[(Number(requestId) + (conduct === "lying" ? 1 : 0)) % results.length];
    this.committed.set(key, result);
    assert.ok(
      this.send(oracle, Msg.method.commit, {
        requestId,
        commitment: commitmentTo(requestId, oracle, result),
      }),
    );
  }

  move({ kind, pick }) {
    const oracle = oracles[pick % oracles.length];
    const contract = this.contracts[pick % (this.contracts.length || 1)]?.address ?? curator;
    const windows = { challengeWindow: { seconds: 5n }, decisionWindow: { seconds: 20n } };
    const terms = {
      poolId: 1n,
      capabilities: ["send"],
      arbiter: curator,
      challengeBond: [uxrn(11)],
      ...windows,
    };
    const [signer, method, fields] = {
      request: [oracle, Msg.method.createRequest, { functionId: 1n }],
      bond: [oracle, Msg.method.bond, { poolId: 1n, amount: uxrn(100) }],
      unbond: [oracle, Msg.method.unbond, { poolId: 1n }],
      list: [curator, Msg.method.setOracles, { poolId: 1n, oracles: oracles.slice(pick % 2) }],
      topUp: [curator, Msg.method.bondFunction, { functionId: 1n }],
      retire: [curator, Msg.method.retireFunction, { functionId: 1n }],
      create: [curator, ContractMsg.method.createContract, { code: this.code, terms, deposit: [uxrn(60)] }],
      input: [oracle, ContractMsg.method.sendInput, { contract }],
      challenge: [oracle, ContractMsg.method.challenge, { contract }],
      decide: [curator, ContractMsg.method.decide, { contract, decision: 1 + (pick % 2) }],
    }[kind];
    if (this.send(signer, method, fields)) seen.add(kind);
  }

  endBlock(seconds) {
    for (const { instance } of chain.modules) instance.endBlock?.(this.context);
    for (const { type, attributes } of this.context.events) {
      if (type === "oracle_slash") this.burnt += BigInt(attributes.at(-1).value.replace("uxrn", ""));
    }
    this.check();
    const { height, time, hash } = this.block;
    this.block = {
      ...this.block,
      height: height + 1n,
      time: time + BigInt(seconds) * second,
      hash: sha256(hash),
    };
    this.open();
  }

  check() {
    assert.deepEqual([...chain.brokenInvariants(this.context)], []);
    const owners = [curator, payee, ...oracles, ...this.contracts.map(({ address }) => address)];
    const total = owners.reduce((sum, owner) => sum + this.balance(owner), this.held);
    assert.equal(total + this.burnt, wealth * BigInt(oracles.length + 1));
    for (const { phase, seats, round } of this.requests) {
      const earned = seats.reduce((sum, seat) => sum + BigInt(seat.earned?.amount ?? 0), 0n);
      assert.equal(earned, phase === Phase.CONSENSUS ? this.fee : 0n);
      for (const { status, earned } of seats) assert.ok(!earned || status === SeatStatus.VOTED);
      seen.add(Phase[phase]).add(`round ${round}`);
    }
    for (const { processingState } of this.contracts) seen.add(ProcessingState[processingState]);
  }

  /** With nobody acting any more, everything must end, and every bond must come back. */
  windDown() {
    const isBusy = () => chain.modules.some(({ instance }) => instance.needsHeartbeat?.(this.context));
    for (let blocks = 0; isBusy(); blocks++) {
      assert.ok(blocks < 30, "something never ends");
      this.endBlock(1000);
    }
    assert.deepEqual(this.requests.filter(isOpen), []);
    for (const { address } of this.contracts)
      assert.ok(this.send(curator, ContractMsg.method.close, { contract: address }));
    for (const oracle of oracles) this.send(oracle, Msg.method.unbond, { poolId: 1n });
    this.send(curator, Msg.method.retireFunction, { functionId: 1n });
    this.endBlock(1);
    assert.deepEqual(
      [this.held, ...this.contracts.map(({ address }) => this.balance(address))].filter(Boolean),
      [],
    );
  }
}

const coin = (most) => fc.nat(most).map(uxrn);
const anyTerms = fc.record({
  quorum: fc.integer({ min: 1, max: 4 }),
  commitTimeout: fc.constant({ seconds: 10n }),
  revealTimeout: fc.constant({ seconds: 10n }),
  maxHeartbeats: fc.nat(2),
  resolutionRounds: fc.nat(2),
  fee: coin(25),
  oracleBond: coin(100),
  functionBond: coin(100),
  timeoutSlash: coin(200),
  dissentSlash: coin(200),
  functionSlash: coin(200),
});
const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name)));
const kinds = {
  request: 3,
  bond: 6,
  unbond: 1,
  list: 1,
  topUp: 2,
  retire: 1,
  create: 2,
  input: 2,
  challenge: 4,
  decide: 4,
};
const anyBlock = fc.record({
  moves: fc.array(fc.record({ kind: weighted(kinds), pick: fc.nat(59) }), { maxLength: 3 }),
  conducts: fc.array(weighted({ honest: 6, lying: 2, silent: 2, slow: 1 }), { minLength: 1, maxLength: 5 }),
  seconds: fc.constantFrom(1, 1, 1, 2, 6, 11),
});

test("every request ends, and bonds, fees and balances add up at every block", () => {
  const property = fc.property(
    anyTerms,
    fc.array(anyBlock, { minLength: 15, maxLength: 30 }),
    (terms, blocks) => {
      const ledger = new Ledger(terms);
      for (const { moves, conducts, seconds } of blocks) {
        for (const move of moves) ledger.move(move);
        let turn = 0;
        for (const request of ledger.requests) {
          for (const seat of awaitedSeats(request))
            ledger.takeTurn(request, seat, conducts[turn++ % conducts.length]);
        }
        ledger.endBlock(seconds);
      }
      ledger.windDown();
    },
  );
  fc.assert(property, { seed: 10, numRuns: 40, unbiased: true, includeErrorInReport: true });
  const wanted = [
    ...Object.keys(kinds),
    "CONSENSUS",
    "FAILED",
    "TIMED_OUT",
    "round 2",
    "CHALLENGE_WINDOW",
    "FINALIZED",
  ];
  assert.deepEqual(
    wanted.filter((each) => !seen.has(each)),
    [],
  );
});
