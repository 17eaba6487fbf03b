// What a chain of one's own is built from. Whatever is exported here must keep working.
export { readCoins, requireCoins } from "./app/checks.ts";
export type { Context } from "./app/context.ts";
export { ChainError, QueryError } from "./app/errors.ts";
export { type ChainDefinition, defineModule, genesis, type Module, need } from "./app/module.ts";
export { paginate } from "./app/pagination.ts";
export { graphRule, type Projection, tableRule } from "./app/projection.ts";
export { type Implementation, implement } from "./app/service.ts";
export { extendWeft } from "./chain/weft.ts";
export { runCli } from "./cli/cli.ts";
export type { Address } from "./encoding/address.ts";
export { packAny } from "./encoding/any.ts";
export { type Coins, coinsToWire } from "./encoding/coins.ts";
export type { AuthKeeper } from "./generated/auth/keeper.ts";
export type { BankKeeper } from "./generated/bank/keeper.ts";
export type { WasmOptions } from "./generated/wasm/keeper.ts";
export { createWasmModule } from "./modules/wasm/module.ts";
export { keys, State, values } from "./store/collections/index.ts";
