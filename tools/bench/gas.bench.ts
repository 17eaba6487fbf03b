// The worst case of each price against a contract's busy loop, in processor time for each unit of gas.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chain } from "../simulate/chain.ts";
import { createHome, Ledger, simulationGenesis } from "../simulate/ledger.ts";
import type { Figure } from "./figure.ts";
import { busyLoop, contracts } from "./gas/contracts.ts";
import { hostFunctions } from "./gas/host-functions.ts";
import { ibc } from "./gas/ibc.ts";
import { oracles } from "./gas/oracles.ts";
import { ordinaryMessages } from "./gas/ordinary.ts";
import { organizations } from "./gas/organizations.ts";
import { registry } from "./gas/registry.ts";
import { Rig } from "./gas/rig.ts";
import { transactions } from "./gas/transactions.ts";

export async function measure(): Promise<Figure[]> {
  const home = createHome(chain, mkdtempSync(join(tmpdir(), "weft-gas-")), simulationGenesis(chain));
  const ledger = await Ledger.open(chain, home, console.error);
  try {
    await ledger.run(ledger.nextBlock([]));
    const rig = new Rig(ledger);
    const baseline = await busyLoop(rig);
    // The ordinary messages come last, as they change the chain's parameters.
    const parts = [
      transactions,
      organizations,
      registry,
      ibc,
      oracles,
      contracts,
      hostFunctions,
      ordinaryMessages,
    ];
    for (const part of parts) await part(rig);
    return rig.cases.slice(1).map(({ name, value, inherited }) => ({
      ...{ name: `Time for each gas: ${name}`, unit: "ns", value, baseline },
      ...(inherited ? { note: "wasmd's price" } : { target: { atMost: 1 } }),
    }));
  } finally {
    await ledger.close();
    rmSync(home, { recursive: true });
  }
}
