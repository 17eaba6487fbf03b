import { fundedAccounts } from "../../src/node/development-node.ts";
import { type NodeProcess, runWeft } from "../interop/programs.ts";
import { runWasmd, startWasmd, wasmdIdentity } from "../interop/wasmd.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import { type Figure, inTurns, timed } from "./figure.ts";

type Run = (words: string[]) => Promise<unknown>;

/** The first reads only the modules of accounts and coins, and the second all of them. */
const queries = [
  ["bank", "balances", fundedAccounts(wasmdIdentity.prefix)[0].address],
  ["wasm", "list-code"],
];

async function compare(query: readonly string[], weft: NodeProcess, wasmd: NodeProcess): Promise<Figure> {
  const time =
    (run: Run, { rpc, home }: NodeProcess) =>
    () =>
      timed(() => run(["query", ...query, "--node", rpc, "--home", home]));
  return {
    name: `CLI: query ${query[0]} ${query[1]}`,
    unit: "ms",
    ...(await inTurns(
      41,
      time((words) => runWeft(...words), weft),
      time(runWasmd, wasmd),
    )),
    target: { atMost: 1 },
    note: "the whole process, each program against its own idle node",
  };
}

export function measure(): Promise<Figure[]> {
  return using(startDevelopmentChain(), (weft) =>
    using(startWasmd({ blockTime: "5s" }), async (wasmd) => {
      const figures: Figure[] = [];
      for (const query of queries) figures.push(await compare(query, weft, wasmd));
      return figures;
    }),
  );
}
