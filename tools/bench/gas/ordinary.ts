import { generators } from "../../simulate/generators/index.ts";
import type { Case, Rig } from "./rig.ts";

const warmingBlocks = 30;
const mostBlocks = 800;
/** These blocks are so short that a few of them can all fall within one job of V8's own threads. */
const rounds = 25;

/** Every message as the simulation writes it. It gives the dearest, since none should come near the limit. */
export async function ordinaryMessages(rig: Rig): Promise<void> {
  const { author, ledger, cases } = rig;
  const unmeasured = new Set(author.successes.keys());
  const first = cases.length;
  for (let height = 0; unmeasured.size > 0; height++) {
    if (height === mostBlocks) throw new Error(`${[...unmeasured].join(", ")} never succeeded`);
    const written = await author.write(16, false);
    const { txResults } = await ledger.run(ledger.nextBlock(written.map(({ bytes }) => bytes)));
    for (const [index, result] of txResults.entries()) author.record(written[index], result);
    for (const generator of height < warmingBlocks ? [] : generators) {
      const draft = unmeasured.has(generator.typeUrl) && author.draft(generator);
      if (!draft) continue;
      const { bytes } = await author.honest([draft]);
      const [{ code }] = (await rig.run(async () => [bytes])).results;
      if (code !== 0) continue;
      await rig.timeBytes(generator.typeUrl, async () => bytes, { rounds });
      unmeasured.delete(generator.typeUrl);
    }
  }
  const measured: Case[] = cases.splice(first).sort((left, right) => right.value - left.value);
  cases.push({
    ...measured[0],
    name: `the dearest of all ${measured.length} messages in ordinary use, ${measured[0].name}`,
  });
}
