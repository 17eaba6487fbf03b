// Export and import must lose nothing: the imported stores hold the same keys and values.
import type { Application } from "../../src/app/application.ts";
import { Context } from "../../src/app/context.ts";
import { exportGenesis, importGenesis } from "../../src/app/genesis.ts";
import { Scopes } from "../../src/app/scopes.ts";
import { fromBinary, toHex } from "../../src/encoding/binary.ts";
import { initChainRequest } from "../../src/engine/requests.ts";
import { arrivalHeights, arrivalTimes, trustFloors } from "../../src/modules/ibc/state.ts";
import { exportChain } from "../../src/node/export.ts";
import { Branch } from "../../src/store/branch.ts";
import { emptyStore } from "../../src/store/empty.ts";
import type { MultiStore } from "../../src/store/types.ts";
import { firstDifference } from "./difference.ts";

/** The starts of the keys that may differ, by store. */
function leftOut(context: Context): Record<string, string[] | undefined> {
  return {
    // The count of the last block's transactions.
    wasm: ["\x08"],
    ibc: [
      // A counter that was never used is stored as zero. The exports show whether they agree.
      ...["nextClientSequence", "nextConnectionSequence", "nextChannelSequence"],
      // The consensus states that a recovered client no longer believes, and its note of that.
      ...[...trustFloors.keys(context)].flatMap((id) => [
        ...[trustFloors.storeKey(id), arrivalTimes.storePrefix([id]), arrivalHeights.storePrefix([id])],
        `clients/${id}/consensusStates/`,
      ]),
    ],
  };
}

/** What export and import change in the latest state: the first thing in each store. */
export function transplantProblems(application: Application): string[] {
  const { chain, store } = application;
  const scopes = new Scopes(chain);
  const skipped = leftOut(application.reader.queryContext(0n, Infinity));

  function contentOf(stores: MultiStore): Record<string, unknown> {
    const entries = (name: string) =>
      [...stores.store(name).iterate()]
        .filter(([key]) => !skipped[name]?.some((prefix) => key.startsWith(prefix)))
        .map(([key, value]) => [toHex(fromBinary(key)), toHex(value)]);
    return {
      ...Object.fromEntries([...chain.states].map(({ name }) => [name, Object.fromEntries(entries(name))])),
      export: exportGenesis(chain, new Context(scopes.of(stores, "query"), stores)),
    };
  }

  const imported = new Branch({ store: () => emptyStore });
  try {
    importGenesis(chain, scopes, imported, initChainRequest(exportChain(application)));
  } catch (error) {
    return [`export and import failed: ${(error as Error).stack}`];
  }
  const [before, after] = [contentOf(new Branch(store.latest())), contentOf(imported)];
  return Object.keys(before)
    .flatMap((name) => firstDifference(before[name], after[name], `.${name}`) ?? [])
    .map((difference) => `export and import changed ${difference}`);
}
