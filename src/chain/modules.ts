import type { Module } from "../app/module.ts";
import { actionModule } from "../modules/action/module.ts";
import { authModule } from "../modules/auth/module.ts";
import { bankModule } from "../modules/bank/module.ts";
import { consortiumModule } from "../modules/consortium/module.ts";
import { contractModule } from "../modules/contract/module.ts";
import { dataModule } from "../modules/data/module.ts";
import { espModule } from "../modules/esp/module.ts";
import { feeModule } from "../modules/fee/module.ts";
import { geoModule } from "../modules/geo/module.ts";
import { groupModule } from "../modules/group/module.ts";
import { ibcModule } from "../modules/ibc/module.ts";
import { oracleModule } from "../modules/oracle/module.ts";
import { proposalModule } from "../modules/proposal/module.ts";
import { schemaModule } from "../modules/schema/module.ts";
import { tokenModule } from "../modules/token/module.ts";
import { transferModule } from "../modules/transfer/module.ts";
import { vestingModule } from "../modules/vesting/module.ts";
import { wasmModule } from "../modules/wasm/module.ts";
import { wasmIbcModule } from "../modules/wasm-ibc/module.ts";

/** In order of creation, genesis and block hooks. A module needs only earlier ones. */
export const modules: readonly Module[] = [
  // One line a module.
  authModule,
  bankModule,
  feeModule,
  vestingModule,
  groupModule,
  proposalModule,
  actionModule,
  tokenModule,
  consortiumModule,
  dataModule,
  geoModule,
  schemaModule,
  espModule,
  ibcModule,
  transferModule,
  wasmModule,
  wasmIbcModule,
  oracleModule,
  contractModule,
];
