import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toBinary } from "@bufbuild/protobuf";
import type { ChainDefinition } from "../../src/app/module.ts";
import { second } from "../../src/encoding/time.ts";
import { ResponseFinalizeBlockSchema } from "../../src/generated/tendermint/abci/types_pb.ts";
import { Author } from "./author.ts";
import { createHome, Ledger, simulationGenesis } from "./ledger.ts";
import { watchProjections } from "./projections.ts";
import { randomQuery } from "./queries.ts";
import { Random, times } from "./random.ts";
import { profiles, Replica } from "./replica.ts";
import { transplantProblems } from "./transplant.ts";
import { World } from "./world.ts";

export interface SimulationOptions {
  readonly seed: number;
  readonly blocks: number;
  /** "require" finds fault with a message that never succeeded; "stop" also ends the run once all have. */
  readonly coverage?: "require" | "stop";
  /** A module that exports the `chain`. */
  readonly chainFile?: URL;
  onBlock?(outcome: Outcome): void;
}

export interface Outcome {
  height: number;
  appHash: Uint8Array;
  transactions: number;
  succeeded: number;
  /** Everything that went wrong, each with the height at which it first did. */
  readonly findings: Map<string, number>;
}

const transactionsInBlock = 16;
const queriesInBlock = 30;
const blocksBetweenInvariants = 5;
const blocksBetweenExports = 50;

/** Mostly seconds, and now and then long enough for deadlines to pass. */
const blockDelay = (random: Random): bigint =>
  (random.oneIn(25) ? 900n * second : second) + BigInt(random.integer(0, 4e9));

export async function simulate(options: SimulationOptions): Promise<Outcome> {
  const { seed, blocks, coverage, chainFile = new URL("chain.ts", import.meta.url) } = options;
  const { chain }: { chain: ChainDefinition } = await import(chainFile.href);
  const outcome: Outcome = {
    height: 0,
    appHash: new Uint8Array(),
    transactions: 0,
    succeeded: 0,
    findings: new Map(),
  };
  const report = (finding: string): void => {
    if (!outcome.findings.has(finding)) outcome.findings.set(finding, outcome.height);
  };
  const folder = mkdtempSync(join(tmpdir(), "weft-simulation-"));
  const genesis = simulationGenesis(chain);
  const ledger = await Ledger.open(chain, createHome(chain, join(folder, "author"), genesis), report);
  const replicas = profiles.map((profile) => {
    const home = createHome(chain, join(folder, profile.name), genesis, profile.settings);
    return new Replica(profile, [chainFile.href, home], new Random(`${seed} ${profile.name}`), report);
  });
  const { application } = ledger;
  watchProjections(application, report);
  const world = new World(application, new Random(`${seed}`));
  const author = new Author(world);

  async function step(last: boolean): Promise<void> {
    const first = ++outcome.height === 1;
    const written = first ? [] : await author.write(transactionsInBlock, last);
    const queries = first ? [] : times(queriesInBlock, () => randomQuery(world, author.mutator));
    const block = ledger.nextBlock(
      written.map(({ bytes }) => bytes),
      blockDelay(world.random),
    );
    const response = await ledger.run(block);
    for (const [index, result] of response.txResults.entries()) author.record(written[index], result);
    outcome.appHash = response.appHash;
    outcome.transactions += written.length;
    outcome.succeeded += response.txResults.filter(({ code }) => code === 0).length;
    const expected = toBinary(ResponseFinalizeBlockSchema, response);
    await Promise.all(replicas.map((replica) => replica.follow(block, expected, queries)));
    if (last || outcome.height % blocksBetweenInvariants === 0) {
      const context = application.reader.queryContext(0n, Infinity);
      for (const broken of application.chain.brokenInvariants(context))
        report(`an invariant broke: ${broken}`);
    }
    if (last || outcome.height % blocksBetweenExports === 0) transplantProblems(application).forEach(report);
    options.onBlock?.(outcome);
  }

  try {
    for (const typeUrl of author.withoutGenerator) report(`${typeUrl} has no generator`);
    const covered = (): boolean => coverage === "stop" && author.neverSucceeded.length === 0;
    while (outcome.height < blocks - 1 && !covered()) await step(false);
    await step(true);
    for (const typeUrl of coverage ? author.neverSucceeded : []) {
      report(`${typeUrl} never succeeded: ${author.refusals.get(typeUrl) ?? "none was sent"}`);
    }
  } catch (error) {
    report(`the chain stopped: ${(error as Error).stack}`);
  } finally {
    await Promise.all([ledger.close(), ...replicas.map((replica) => replica.stop())]);
    rmSync(folder, { recursive: true });
  }
  return outcome;
}
