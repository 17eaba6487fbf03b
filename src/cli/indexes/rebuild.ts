import { setTimeout } from "node:timers/promises";
import { Unreachable } from "../../client/rpc.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { SinkStatus } from "../../generated/weft/index/v1/query_pb.ts";
import { Home } from "../../node/home.ts";
import { homeOf } from "../flags.ts";
import { printLine } from "../output.ts";
import type { IndexSession } from "./index-session.ts";

const barWidth = 30;
const pause = 100;

const isIndex = ({ name }: SinkStatus): boolean => name === "sql" || name === "rdf";

/** A terminal gets one line that moves, and a log gets a line for each tenth. */
function progressBar(): (percent: number) => void {
  const { isTTY } = process.stderr;
  let shown = -1;
  return (exact) => {
    const percent = isTTY ? exact : exact - (exact % 10);
    if (percent <= shown) return;
    shown = percent;
    const bar = "#".repeat(Math.floor((percent * barWidth) / 100)).padEnd(barWidth, ".");
    process.stderr.write(`rebuilding [${bar}] ${percent}%${isTTY && percent < 100 ? "\r" : "\n"}`);
  };
}

async function watch(
  sinksNow: () => Promise<readonly SinkStatus[]> | readonly SinkStatus[],
): Promise<SinkStatus[]> {
  const show = progressBar();
  for (;;) {
    const sinks = (await sinksNow()).filter(isIndex);
    const failing = sinks.find(({ state }) => state === "failing");
    if (failing) throw new UserError(`the ${failing.name} index cannot be rebuilt: ${failing.error}`);
    const busy = sinks.filter(({ state }) => state === "rebuilding");
    show(Math.min(100, ...busy.map(({ percent }) => Math.min(percent, 99))));
    if (busy.length === 0) return sinks;
    await setTimeout(pause);
  }
}

async function rebuildRunning(session: IndexSession): Promise<SinkStatus[]> {
  if (session.flags.index)
    throw new UserError("--index is for a stopped node; a running one rebuilds the index that it has");
  await session.manage("rebuild");
  return watch(async () => (await session.status()).sinks);
}

async function rebuildStopped({ cli, flags }: IndexSession): Promise<SinkStatus[]> {
  const { rebuildStoppedIndexes } = await import("../../node/stopped-indexes.ts");
  return rebuildStoppedIndexes(cli.chain, homeOf(flags), { index: flags.index }, ({ feeders }) => {
    if (feeders.length === 0)
      throw new UserError("the node is not running, and its app.toml names no index; give --index");
    return watch(() => feeders.map(({ status }) => status));
  });
}

export async function rebuild(session: IndexSession): Promise<void> {
  const isRunning = await session.status().then(
    () => true,
    (error) =>
      error instanceof Unreachable && new Home(homeOf(session.flags)).hasData ? false : Promise.reject(error),
  );
  const sinks = await (isRunning ? rebuildRunning(session) : rebuildStopped(session));
  if (session.printsJson)
    return session.print({ rebuilt: sinks.map(({ name, height }) => ({ name, height: `${height}` })) });
  for (const { name, height } of sinks) printLine(`The ${name} index is rebuilt, up to height ${height}.`);
  if (isRunning) printLine("The next SPARQL query builds the node's own graph anew.");
}
