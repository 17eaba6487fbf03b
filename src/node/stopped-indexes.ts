import { existsSync } from "node:fs";
import { silentLogger } from "../app/logger.ts";
import type { ChainDefinition } from "../app/module.ts";
import { readGenesis } from "../engine/genesis.ts";
import { BlockStore, blockStorePath } from "../engine/storage/block-store.ts";
import { Ledger } from "../indexer/ledger.ts";
import { createStream } from "../indexer/sinks.ts";
import { storedHistory } from "../indexer/stream/history.ts";
import type { ChangeStream } from "../indexer/stream/stream.ts";
import { readSettings } from "./config.ts";
import { identityOf } from "./initialize.ts";
import { Lifetime } from "./lifetime.ts";
import type { Overrides } from "./settings.ts";
import { withStoppedNode } from "./stopped-node.ts";

/** Rebuilds the indexes of a node that is not running, for as long as `watch` takes. */
export function rebuildStoppedIndexes<Result>(
  chain: ChainDefinition,
  directory: string,
  overrides: Overrides,
  watch: (stream: ChangeStream) => Promise<Result>,
): Promise<Result> {
  return withStoppedNode(chain, directory, async (application, home) => {
    const lifetime = new Lifetime();
    try {
      const blocks = existsSync(blockStorePath(home.data))
        ? await BlockStore.open(home.data, { indexed: false, keepsResults: true })
        : undefined;
      lifetime.onStop(() => blocks?.database.close());
      const ledger = new Ledger(
        application.chain,
        application.store,
        identityOf(chain, readGenesis(home.genesis)),
      );
      const stream = await createStream(ledger, {
        directory: home.data,
        settings: readSettings(chain, home, overrides).settings.app,
        logger: silentLogger,
        history: storedHistory(blocks),
        indexesOnly: true,
        onHalt() {},
      });
      lifetime.onStop(() => stream.close());
      stream.rebuild();
      await stream.start();
      return await watch(stream);
    } finally {
      await lifetime.stop();
    }
  });
}
