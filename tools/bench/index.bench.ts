import { askSql } from "../../features/support/index-queries.ts";
import { startPostgres } from "../interop/index-peers.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import { type Figure, timed } from "./figure.ts";
import { sendsPerSecond } from "./load.ts";

const count = 20_000;

/** The sends are made while the database is down. Then a query has the sink connect, and waits until it has caught up. */
export async function measure(): Promise<Figure[]> {
  const postgres = await startPostgres();
  try {
    return await using(startDevelopmentChain("--index", await postgres.create("ledger")), async (node) => {
      await askSql(node.rest, "SELECT 1");
      await postgres.stop();
      await sendsPerSecond(node, count);
      await postgres.start();
      const milliseconds = await timed(() => askSql(node.rest, "SELECT 1"));
      const { rows } = await askSql(node.rest, "SELECT count(*) FROM transactions WHERE code = 0");
      // One more funded the senders.
      if (Number(rows[0][0]) !== count + 1) throw new Error(`the index has ${rows[0][0]} transactions`);
      const value = count / (milliseconds / 1000);
      const name = "PostgreSQL sink, catching up on sends";
      return [{ name, unit: "/s", value, target: { atLeast: 2000 }, note: "connecting included" }];
    });
  } finally {
    await postgres.remove();
  }
}
