// The client for the SDK's own modules, whose messages and answers hold no type of any other. It is bundled as one
// file of its own: loading every module, from many files, would take longer than a query does.
import { authModule } from "../modules/auth/module.ts";
import { bankModule } from "../modules/bank/module.ts";
import { vestingModule } from "../modules/vesting/module.ts";
import type { DefineCommand } from "./cli.ts";
import { runProgram } from "./program.ts";

const files: Record<string, (() => Promise<{ define: DefineCommand }>) | undefined> = {
  query: () => import("./commands/query.ts"),
  tx: () => import("./commands/tx.ts"),
  "tx bank": () => import("./commands/tx-bank.ts"),
  "tx vesting": () => import("./commands/tx-vesting.ts"),
  keys: () => import("./commands/keys.ts"),
  status: () => import("./commands/status.ts"),
};

await runProgram({ name: "weft", modules: [authModule, bankModule, vestingModule] }, process.argv.slice(2), {
  load: async (path) => (files[path] ? [(await files[path]()).define] : []),
});
