import type { Application } from "../app/application.ts";
import { consensusKeeper } from "../app/consensus.ts";
import { unmetered } from "../app/scopes.ts";
import type { Settings } from "./settings.ts";

/**
 * The height below which the engine may drop blocks, or 0. Peers need the blocks since the oldest snapshot,
 * and those that evidence can still be about. The embedded producer has no peers, and so no evidence.
 */
export function retainHeight({ store }: Application, { app }: Settings, hasPeers: boolean): bigint {
  if (app["min-retain-blocks"] === 0) return 0n;
  const snapshots = app["state-sync"];
  const evidence = hasPeers ? consensusKeeper.params(unmetered(store.latest())).evidence : undefined;
  const kept = Math.max(
    app["min-retain-blocks"],
    snapshots["snapshot-interval"] * snapshots["snapshot-keep-recent"],
    Number(evidence?.maxAgeNumBlocks ?? 0),
  );
  return BigInt(Math.max(0, store.version - kept));
}
