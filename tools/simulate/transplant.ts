// Export and import must lose nothing: after the same next block, both chains hold the same keys and values.
import type { Application } from "../../src/app/application.ts";
import { fromBinary, toHex } from "../../src/encoding/binary.ts";
import type { RequestFinalizeBlock } from "../../src/generated/tendermint/abci/types_pb.ts";
import { exportChain } from "../../src/node/export.ts";
import { firstDifference } from "./difference.ts";
import { createHome, Ledger } from "./ledger.ts";

function entriesOf({ chain, store }: Application): object {
  const entries = (name: string) =>
    Array.from(store.latest().store(name).iterate(), ([key, value]) => [
      toHex(fromBinary(key)),
      toHex(value),
    ]);
  return Object.fromEntries([...chain.states].map(({ name }) => [name, Object.fromEntries(entries(name))]));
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
    const difference = firstDifference(entriesOf(application), entriesOf(copy.application));
    if (difference) report(`export and import changed ${difference}`);
  } catch (error) {
    report(`export and import failed: ${(error as Error).stack}`);
  } finally {
    await copy?.close();
  }
}
