// Export and import must lose nothing: after the same next block, both chains hold the same keys and values.
import type { Application } from "../../src/app/application.ts";
import { fromBinary, toHex } from "../../src/encoding/binary.ts";
import type { RequestFinalizeBlock } from "../../src/generated/tendermint/abci/types_pb.ts";
import { arrivalHeights, arrivalTimes, trustFloors } from "../../src/modules/ibc/state.ts";
import { exportChain } from "../../src/node/export.ts";
import { firstDifference } from "./difference.ts";
import { createHome, Ledger } from "./ledger.ts";

/** An export leaves out the consensus states that a recovered IBC client no longer believes, and its note of that. */
function isLeftOut(application: Application): (store: string, key: string) => boolean {
  const recovered = [...trustFloors.keys(application.queryContext(0n, Infinity))];
  const prefixes = recovered.flatMap((id) => [
    ...[trustFloors.storeKey(id), arrivalTimes.storePrefix([id]), arrivalHeights.storePrefix([id])],
    `clients/${id}/consensusStates/`,
  ]);
  return (store, key) => store === "ibc" && prefixes.some((prefix) => key.startsWith(prefix));
}

function contentOf(application: Application, skip: (store: string, key: string) => boolean): object {
  const entries = (name: string) =>
    [...application.store.latest().store(name).iterate()]
      .filter(([key]) => !skip(name, key))
      .map(([key, value]) => [toHex(fromBinary(key)), toHex(value)]);
  const stores = [...application.chain.states].map(({ name }) => [name, Object.fromEntries(entries(name))]);
  return { ...Object.fromEntries(stores), export: exportChain(application).appState };
}

/** `application` has just committed `block`. */
export async function checkTransplant(
  application: Application,
  block: RequestFinalizeBlock,
  directory: string,
  report: (finding: string) => void,
): Promise<void> {
  const { definition } = application.chain;
  let copy: Ledger | undefined;
  try {
    const home = createHome(definition, directory, exportChain(application, block.height - 1n));
    copy = await Ledger.open(definition, home, report);
    await copy.run(block);
    const skip = isLeftOut(application);
    const difference = firstDifference(contentOf(application, skip), contentOf(copy.application, skip));
    if (difference) report(`export and import changed ${difference}`);
  } catch (error) {
    report(`export and import failed: ${(error as Error).stack}`);
  } finally {
    await copy?.close();
  }
}
