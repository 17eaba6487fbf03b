import { queryPostgres, startPostgres } from "../interop/index-peers.ts";
import { retry } from "../interop/programs.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import { type Figure, timed } from "./figure.ts";
import { sendsPerSecond } from "./load.ts";

const count = 20_000;

/** The sends are made while the database is down. The time runs from the sink's first block after that to its last. */
export async function measure(): Promise<Figure[]> {
  const postgres = await startPostgres();
  try {
    const url = await postgres.create("ledger");
    return await using(startDevelopmentChain("--index", url), async (node) => {
      const sink = async (): Promise<{ state: string }> =>
        ((await (await fetch(`${node.rest}/weft/index/v1/status`)).json()) as { sinks: { state: string }[] })
          .sinks[0];
      const reach = async (...states: string[]): Promise<void> => {
        await retry(
          async () => states.includes((await sink()).state) || Promise.reject(new Error("the sink is stuck")),
          600,
        );
      };
      await reach("current");
      await postgres.stop();
      await sendsPerSecond(node, count);
      await postgres.start();
      await reach("behind");
      const milliseconds = await timed(() => reach("current"));
      const [{ indexed }] = await queryPostgres(
        url,
        "SELECT count(*)::integer AS indexed FROM transactions WHERE code = 0",
      );
      if (indexed !== count + 1) throw new Error(`the index has ${indexed} transactions`);
      const value = count / (milliseconds / 1000);
      return [
        { name: "PostgreSQL sink, catching up on sends", unit: "/s", value, target: { atLeast: 2000 } },
      ];
    });
  } finally {
    await postgres.remove();
  }
}
