import { readFileSync } from "node:fs";
import { queryPostgres, startPostgres } from "../interop/index-peers.ts";
import { memoryOf, startDevelopmentChain, using } from "./chains.ts";
import { type Figure, timed } from "./figure.ts";
import { sendsPerSecond } from "./load.ts";
import { sendCount } from "./sends.bench.ts";

async function catchUp({ rest }: { rest: string }): Promise<void> {
  const headers = { "content-type": "application/json" };
  await fetch(`${rest}/index/sql`, { method: "POST", headers, body: '{"query": "SELECT 1"}' });
}

/** The sends are made while the database is down. Then a query has the sink connect, and waits until it has caught up. */
async function serverRate(): Promise<Figure> {
  const postgres = await startPostgres();
  try {
    const url = await postgres.create("ledger");
    return await using(startDevelopmentChain("--index", url), async (node) => {
      await catchUp(node);
      await postgres.stop();
      await sendsPerSecond(node, sendCount);
      await postgres.start();
      const milliseconds = await timed(() => catchUp(node));
      const [{ indexed }] = await queryPostgres(
        url,
        "SELECT count(*) AS indexed FROM transactions WHERE code = 0",
      );
      // One more funded the senders.
      if (Number(indexed) !== sendCount + 1) throw new Error(`the index has ${indexed} transactions`);
      const value = sendCount / (milliseconds / 1000);
      const name = "PostgreSQL sink, catching up on sends";
      return { name, unit: "/s", value, target: { atLeast: 2000 }, note: "connecting included" };
    });
  } finally {
    await postgres.remove();
  }
}

function embeddedMemory(): Promise<Figure> {
  return using(startDevelopmentChain("--index", "embedded"), async (node) => {
    await catchUp(node);
    const { pid } = node.child;
    const database = Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8"), 10);
    const value = memoryOf(database, "VmHWM");
    return { name: "Peak memory of the embedded SQL index", unit: "MB", value, note: "on a new chain" };
  });
}

export const measure = async (): Promise<Figure[]> => [await serverRate(), await embeddedMemory()];
