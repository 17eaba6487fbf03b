import type { Application } from "../app/application.ts";
import { silentLogger } from "../app/logger.ts";
import type { ChainDefinition } from "../app/module.ts";
import { readSettings } from "./config.ts";
import { Home } from "./home.ts";
import { openApplication } from "./open-application.ts";

/** Opens the state of a node that is not running, for a command such as export or rollback. */
export async function withStoppedNode<Result>(
  chain: ChainDefinition,
  directory: string,
  use: (application: Application, home: Home) => Result | Promise<Result>,
): Promise<Result> {
  const home = new Home(directory);
  home.require();
  const { settings } = readSettings(chain, home);
  // With no query or block to run, every fault reaches `use` as a throw.
  const application = await openApplication({ chain, home, settings, logger: silentLogger, onFatal() {} });
  try {
    return await use(application, home);
  } finally {
    await application.close();
  }
}
