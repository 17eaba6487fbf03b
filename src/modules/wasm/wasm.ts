import type { Context } from "../../app/context.ts";
import type { ModuleEnvironment } from "../../app/module.ts";
import type { AuthKeeper } from "../../generated/auth/keeper.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import type { WasmExtension, WasmOptions } from "../../generated/wasm/keeper.ts";
import type { Actor } from "./access.ts";

export interface Keepers {
  readonly auth: Pick<AuthKeeper, "getAccount" | "newAccount" | "setAccount" | "baseOf">;
  readonly bank: Omit<BankKeeper, "mint" | "setBalance" | "setMetadata" | "sendFromModule" | "spendable">;
}

/** One chain's wasm module: what all its parts share. */
export interface Wasm {
  readonly environment: ModuleEnvironment<Keepers>;
  readonly options: WasmOptions;
  readonly extensions: Required<WasmExtension>;
  /** Where the running call stands. Calls are synchronous, and each puts back what it found. */
  readonly nesting: { calls: number; queries: number; standing: "delegate" | "ordinary" };
}

export function actorOf({ environment, nesting }: Wasm, context: Context, sender: string): Actor {
  const address = context.address(sender, "sender");
  return { address, standing: address === environment.authority(context) ? "authority" : nesting.standing };
}
