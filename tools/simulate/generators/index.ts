import type { Generator } from "../world.ts";
import { governanceGenerators } from "./governance.ts";
import { ibcGenerators } from "./ibc.ts";
import { moneyGenerators } from "./money.ts";
import { oracleGenerators } from "./oracle.ts";
import { organizationGenerators } from "./organizations.ts";
import { packetGenerators } from "./packets.ts";
import { registryGenerators } from "./registry.ts";
import { wasmGenerators } from "./wasm.ts";

/** Every message of the chain needs one, or the simulation fails. */
export const generators: readonly Generator[] = [
  ...moneyGenerators,
  ...organizationGenerators,
  ...governanceGenerators,
  ...registryGenerators,
  ...wasmGenerators,
  ...ibcGenerators,
  ...packetGenerators,
  ...oracleGenerators,
];
