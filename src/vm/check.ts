import { InvalidCode } from "./errors.ts";
import { hostFunctions } from "./imports.ts";
import type { UploadLimits } from "./limits.ts";
import { exportedFunctions, type ParsedModule, typeAt } from "./parse.ts";

const interfaceMarker = "interface_version_8";

/** Refuses a module that is no CosmWasm contract, or needs what this chain lacks. */
export function checkInterface(module: ParsedModule, capabilities: readonly string[]): void {
  const names = exportedFunctions(module).map(({ name }) => name);
  const markers = names.filter((name) => name.startsWith("interface_version_"));
  if (markers.length !== 1 || markers[0] !== interfaceMarker) {
    throw new InvalidCode(
      `the contract must export the one marker ${interfaceMarker}: build it with cosmwasm-std 1.0 or later`,
    );
  }
  for (const name of ["allocate", "deallocate"].filter((required) => !names.includes(required))) {
    throw new InvalidCode(`the contract does not export ${name}: build it as a cdylib with cosmwasm-std`);
  }
  for (const { module: from, name } of module.imports) {
    if (from === "env" && Object.hasOwn(hostFunctions, name)) continue;
    throw new InvalidCode(
      `the contract imports ${from}.${name}, which CosmWasm lacks: build it for wasm32-unknown-unknown, ` +
        "without crates that need an operating system or a browser",
    );
  }
  const missing = names
    .map((name) => /^requires_(.+)$/s.exec(name)?.[1])
    .filter((capability) => capability !== undefined && !capabilities.includes(capability));
  if (missing.length > 0) {
    throw new InvalidCode(
      `the contract requires the capability ${missing.join(", ")}, which this chain lacks: ` +
        "turn that feature of cosmwasm-std off",
    );
  }
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const most = (values: number[]): number => values.reduce((largest, value) => Math.max(largest, value), 0);

/** Refuses a module that exceeds one of the chain's upload limits. */
export function checkLimits(module: ParsedModule, limits: UploadLimits): void {
  const locals = module.bodies.map(({ localCount }) => localCount);
  const measures: Record<keyof UploadLimits, [amount: number, unit: string]> = {
    initialMemoryLimitPages: [most(module.memories.map(({ minimum }) => minimum)), "initial memory pages"],
    tableSizeLimitElements: [most(module.tables.map(({ maximum }) => maximum ?? 0)), "table elements"],
    maxImports: [module.imports.length, "imports"],
    maxFunctions: [module.bodies.length, "functions"],
    maxFunctionParams: [most(module.types.map((type) => type.parameters.length)), "parameters in a function"],
    maxTotalFunctionParams: [
      sum(module.functions.map((type) => typeAt(module, type).parameters.length)),
      "parameters in all",
    ],
    maxFunctionResults: [most(module.types.map((type) => type.results.length)), "results in a function"],
    maxFunctionLocals: [most(locals), "locals in a function"],
    maxTotalFunctionLocals: [sum(locals), "locals in all"],
  };
  for (const [name, [amount, unit]] of Object.entries(measures)) {
    const limit = limits[name as keyof UploadLimits];
    if (amount <= limit) continue;
    const parameter = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    throw new InvalidCode(
      `the contract has ${amount} ${unit}, and ${parameter} is ${limit}: make a release build and run ` +
        "`wasm-opt -Os` on it, as the cosmwasm/optimizer image does, or have the chain raise that parameter",
    );
  }
}

/** Refuses memories and tables that the machine cannot bound, whatever the chain's limits. */
export function checkShape({ memories, tables }: ParsedModule): void {
  if (memories.length !== 1) {
    throw new InvalidCode(`the contract has ${memories.length} memories: it must define exactly one`);
  }
  if (memories[0].maximum !== undefined) {
    throw new InvalidCode(
      "the contract's memory has a maximum, which the chain sets: link without --max-memory",
    );
  }
  if (tables.length > 1) throw new InvalidCode(`the contract has ${tables.length} tables: it may have one`);
  if (tables.some(({ maximum }) => maximum === undefined)) {
    throw new InvalidCode("the contract's table has no maximum: link without --growable-table");
  }
}
