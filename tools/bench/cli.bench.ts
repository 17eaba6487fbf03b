import { fundedAccounts } from "../../src/node/development-node.ts";
import { runWeft } from "../interop/programs.ts";
import { runWasmd, startWasmd, wasmdIdentity } from "../interop/wasmd.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import { type Figure, medianOf, timed } from "./figure.ts";

type Run = (words: string[]) => Promise<unknown>;

/** The first reads only the modules of accounts and coins, and the second all of them. */
const queries = [
  ["bank", "balances", fundedAccounts(wasmdIdentity.prefix)[0].address],
  ["wasm", "list-code"],
];

async function compare(query: readonly string[]): Promise<Figure> {
  const time = (run: Run, { rpc, home }: { rpc: string; home: string }): Promise<number> =>
    medianOf(21, () => timed(() => run(["query", ...query, "--node", rpc, "--home", home])));
  return {
    name: `CLI: query ${query[0]} ${query[1]}`,
    unit: "ms",
    value: await using(startDevelopmentChain(), (node) => time((words) => runWeft(...words), node)),
    baseline: await using(startWasmd({ blockTime: "5s" }), (node) => time(runWasmd, node)),
    target: { atMost: 1 },
    note: "the whole process, each program against its own idle node",
  };
}

export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const query of queries) figures.push(await compare(query));
  return figures;
}
