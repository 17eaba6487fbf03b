import type { Module } from "../app/module.ts";
import { authModule } from "../modules/auth/module.ts";
import { bankModule } from "../modules/bank/module.ts";
import { vestingModule } from "../modules/vesting/module.ts";

/** Enough of the chain for a client that only deals in accounts and coins. */
export const accountModules: readonly Module[] = [authModule, bankModule, vestingModule];
