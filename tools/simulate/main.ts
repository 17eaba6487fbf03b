// `npm run simulate -- --seed N --blocks N`
import { Command, InvalidArgumentError } from "commander";
import { toUpperHex } from "../../src/encoding/binary.ts";
import { simulate } from "./simulate.ts";

/** A shorter run may not have had the time for every message. */
const blocksForCoverage = 400;

const atLeast =
  (least: number) =>
  (text: string): number => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };

const { seed, blocks } = new Command("simulate")
  .description("Send random messages to replicas that must agree (specs/trust.md)")
  .option("--seed <number>", "The same seed gives the same blocks", atLeast(0), 1)
  .option("--blocks <number>", "How many blocks to make", atLeast(1), 500)
  .parse()
  .opts<{ seed: number; blocks: number }>();

const { findings, height, appHash } = await simulate({
  ...{ seed, blocks },
  coverage: blocks >= blocksForCoverage ? "require" : undefined,
  onBlock({ height, transactions, succeeded, findings }) {
    if (height % 100 !== 0 && height !== blocks) return;
    console.log(
      `block ${height}: ${succeeded} of ${transactions} transactions succeeded, ${findings.size} findings`,
    );
  },
});
for (const [finding, at] of findings) console.error(`\nblock ${at}: ${finding}`);
if (findings.size > 0) process.exitCode = 1;
else console.log(`seed ${seed}: all replicas reached ${toUpperHex(appHash)} at block ${height}`);
