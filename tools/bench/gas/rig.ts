// A chain in this process, on which a transaction's block is run without being committed.
import type { Message } from "@bufbuild/protobuf";
import type { ExecTxResult } from "../../../src/generated/tendermint/abci/types_pb.ts";
import { Author } from "../../simulate/author.ts";
import type { Ledger } from "../../simulate/ledger.ts";
import { Random } from "../../simulate/random.ts";
import { type SigningOptions, sign } from "../../simulate/signing.ts";
import { World } from "../../simulate/world.ts";

export interface Case {
  readonly name: string;
  /** Nanoseconds of processor time for each unit of gas. */
  readonly value: number;
  /** Whether the price is wasmd's, which Weft cannot change without changing what clients pay. */
  readonly inherited?: boolean;
}

export interface Terms extends SigningOptions {
  readonly inherited?: boolean;
  /** The refusal that the transaction is meant to end in. */
  readonly fails?: RegExp;
  /** Leaves out the gas for the transaction's size, which a contract's message does not pay. */
  readonly sizeIsFree?: boolean;
  readonly rounds?: number;
}

export const gas = 900_000_000n;
const gasPerTransactionByte = 10;
const usualRounds = 3;

function expect({ code, log }: ExecTxResult, name: string, fails?: RegExp): void {
  if (fails ? !fails.test(log) : code !== 0)
    throw new Error(`${name}: ${log.slice(0, 500) || "it succeeded"}`);
}

export class Rig {
  readonly cases: Case[] = [];
  readonly world: World;
  readonly author: Author;
  readonly signer: string;

  constructor(readonly ledger: Ledger) {
    this.world = new World(ledger.application, new Random("gas"));
    this.author = new Author(this.world);
    [this.signer] = this.world.actors;
  }

  /** Commits the messages, and gives the attributes of the last event of a type. */
  async send(messages: readonly Message[], eventType = "message"): Promise<Record<string, string>> {
    const { txResults } = await this.ledger.run(
      this.ledger.nextBlock([await sign(this.world, messages, { gas })]),
    );
    expect(txResults[0], `setting up with ${messages[0].$typeName}`);
    this.world.witness(txResults[0].events);
    return this.world.events(eventType).at(-1) ?? {};
  }

  /** The least processor time of some runs of a block, from decoding to the app hash, in nanoseconds. */
  async run(
    transactions: (round: number) => Promise<Uint8Array[]>,
    rounds = usualRounds,
  ): Promise<{ time: number; results: ExecTxResult[] }> {
    const { application } = this.ledger;
    let best = { time: Infinity, results: [] as ExecTxResult[] };
    for (let round = 0; round < rounds; round++) {
      const block = this.ledger.nextBlock(await transactions(round));
      const start = process.cpuUsage();
      const { txResults } = await application.finalizeBlock(block);
      const { user, system } = process.cpuUsage(start);
      application.store.discardStaged();
      if ((user + system) * 1000 < best.time) best = { time: (user + system) * 1000, results: txResults };
    }
    return best;
  }

  async time(name: string, messages: readonly Message[], terms: Terms = {}): Promise<number> {
    const bytes = await sign(this.world, messages, { gas, ...terms });
    return this.timeBytes(name, async () => bytes, terms);
  }

  async timeBytes(
    name: string,
    make: (round: number) => Promise<Uint8Array>,
    terms: Terms = {},
  ): Promise<number> {
    let size = 0;
    const { time, results } = await this.run(async (round) => {
      const bytes = await make(round);
      size = bytes.length;
      return [bytes];
    }, terms.rounds);
    expect(results[0], name, terms.fails);
    const empty = await this.run(async () => [], terms.rounds);
    const paid = Number(results[0].gasUsed) - (terms.sizeIsFree ? size * gasPerTransactionByte : 0);
    const value = (time - empty.time) / paid;
    this.cases.push({ name, value, inherited: terms.inherited });
    return value;
  }
}
