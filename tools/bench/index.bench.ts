import { queryPostgres, startPostgres } from "../interop/index-peers.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import { type Figure, timed } from "./figure.ts";
import { sendsPerSecond } from "./load.ts";

const count = 20_000;

/** The sends are made while the database is down. Then a query has the sink connect, and waits until it has caught up. */
export async function measure(): Promise<Figure[]> {
  const postgres = await startPostgres();
  try {
    const url = await postgres.create("ledger");
    return await using(startDevelopmentChain("--index", url), async (node) => {
      const headers = { "content-type": "application/json" };
      const catchUp = () =>
        fetch(`${node.rest}/index/sql`, { method: "POST", headers, body: '{"query": "SELECT 1"}' });
      await catchUp();
      await postgres.stop();
      await sendsPerSecond(node, count);
      await postgres.start();
      const milliseconds = await timed(catchUp);
      const [{ indexed }] = await queryPostgres(
        url,
        "SELECT count(*) AS indexed FROM transactions WHERE code = 0",
      );
      // One more funded the senders.
      if (Number(indexed) !== count + 1) throw new Error(`the index has ${indexed} transactions`);
      const value = count / (milliseconds / 1000);
      const name = "PostgreSQL sink, catching up on sends";
      return [{ name, unit: "/s", value, target: { atLeast: 2000 }, note: "connecting included" }];
    });
  } finally {
    await postgres.remove();
  }
}
