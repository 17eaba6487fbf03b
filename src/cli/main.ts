import type { ChainDefinition } from "../app/module.ts";
import { runCli } from "./cli.ts";

/** Commands whose messages and answers hold only the SDK's types. Reading every module's would double their time. */
const needsOnlyAccounts = /^((q|query) (auth|bank)|tx (auth|bank|vesting)|keys|status)( |$)/;

async function chainFor(words: readonly string[]): Promise<ChainDefinition> {
  return needsOnlyAccounts.test(words.slice(0, 2).join(" "))
    ? { name: "weft", modules: (await import("../chain/account-modules.ts")).accountModules }
    : (await import("../chain/weft.ts")).weft;
}

void chainFor(process.argv.slice(2)).then((chain) => runCli(chain));
