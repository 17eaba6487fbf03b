import type { Application } from "../app/application.ts";
import { consensusKeeper } from "../app/consensus.ts";
import { ChainError } from "../app/errors.ts";
import { exportGenesis } from "../app/genesis.ts";
import { UserError } from "../encoding/user-error.ts";
import type { Genesis } from "../engine/genesis.ts";

/** The state after a block, or the latest for 0, as the genesis of a chain that goes on from there. */
export function exportChain(application: Application, height = 0n): Genesis {
  try {
    const context = application.reader.queryContext(height, Infinity);
    const { block } = context;
    return {
      chainId: block.chainId,
      genesisTime: block.time,
      initialHeight: block.height + 1n,
      consensusParams: consensusKeeper.params(context),
      validators: consensusKeeper
        .validators(context)
        .flatMap(({ pubKey, power }) => (pubKey ? [{ publicKey: pubKey, power, name: "" }] : [])),
      appHash: new Uint8Array(),
      appState: exportGenesis(application.chain, context),
    };
  } catch (error) {
    throw error instanceof ChainError ? new UserError(`cannot export: ${error.detail}`) : error;
  }
}
