import { fundedAccounts } from "../../src/node/development-node.ts";
import { runWeft } from "../interop/programs.ts";
import { runWasmd, startWasmd, wasmdIdentity } from "../interop/wasmd.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import { type Figure, medianOf, timed } from "./figure.ts";

type Run = (words: string[]) => Promise<unknown>;

function queryTime(run: Run, { rpc, home }: { rpc: string; home: string }): Promise<number> {
  const [{ address }] = fundedAccounts(wasmdIdentity.prefix);
  return medianOf(21, () =>
    timed(() => run(["query", "bank", "balances", address, "--node", rpc, "--home", home])),
  );
}

export async function measure(): Promise<Figure[]> {
  return [
    {
      name: "A CLI query, whole process",
      unit: "ms",
      value: await using(startDevelopmentChain(), (node) => queryTime((words) => runWeft(...words), node)),
      baseline: await using(startWasmd({ blockTime: "5s" }), (node) => queryTime(runWasmd, node)),
      target: { atMost: 1 },
      note: "query bank balances, each program against its own idle node",
    },
  ];
}
