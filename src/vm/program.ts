import { HostFault } from "../store/types.ts";
import { checkInterface, checkLimits, checkShape } from "./check.ts";
import { InvalidCode, malformed } from "./errors.ts";
import { hostFunctions } from "./imports.ts";
import { maxEffortPerByte, memoryCapPages, pageBytes, type UploadLimits } from "./limits.ts";
import { externalKind, valueType } from "./opcodes.ts";
import {
  exportedFunctions,
  type ParsedModule,
  parseModule,
  type Signature,
  signatureOf,
  typeAt,
} from "./parse.ts";
import { rewriteModule } from "./rewrite.ts";
import { compileBaseline, webAssembly } from "./webassembly.ts";

/** A contract's code, ready to run. */
export interface Program {
  readonly compiled: object;
  readonly exports: ReadonlyMap<string, Signature>;
  readonly data: ParsedModule["data"];
  readonly migrateVersion?: bigint;
  /** A fault that wasmvm lets through an upload and finds on every call. */
  readonly defect?: string;
  readonly codeBytes: number;
  /** About the memory that it takes once compiled, worked out from the code alone. */
  readonly footprint: number;
}

/** What V8 sets aside for even the smallest module. */
const overheadBytes = 128 * 1024;

export interface UploadRules {
  readonly limits: UploadLimits;
  readonly capabilities: readonly string[];
}

/** Throws InvalidCode for code that breaks the chain's rules. Code that is already stored is exempt. */
export function checkUpload(code: Uint8Array, rules: UploadRules): void {
  const module = parseModule(code);
  checkInterface(module, rules.capabilities);
  checkLimits(module, rules.limits);
}

/** Rewrites and compiles code, or throws InvalidCode. */
export function compile(code: Uint8Array): Program {
  const module = parseModule(code);
  checkShape(module);
  const { rewritten, effort } = rewriteModule(module);
  if (effort > maxEffortPerByte * code.length) {
    throw new InvalidCode(
      "the contract has too many branches for the values that it holds: split its largest functions",
    );
  }
  // The original must be valid too, or it could name the globals and locals that the rewrite adds.
  if (!webAssembly.validate(code)) throw malformed("it does not validate; `wasm-tools validate` shows where");
  return {
    compiled: compileRewritten(rewritten),
    exports: new Map(exportedFunctions(module).map(({ name, index }) => [name, signatureOf(module, index)])),
    data: module.data,
    migrateVersion: module.migrateVersion,
    defect: findDefect(module),
    codeBytes: code.length,
    footprint: overheadBytes + 4 * (code.length + effort),
  };
}

function compileRewritten(code: Uint8Array): object {
  try {
    return compileBaseline(code);
  } catch (cause) {
    if (cause instanceof webAssembly.CompileError) throw malformed("it is too large once metered");
    throw new HostFault("cannot compile a contract", { cause });
  }
}

const sameTypes = (left: readonly number[], right: readonly number[]): boolean =>
  left.join() === right.join();

function findDefect(module: ParsedModule): string | undefined {
  const pages = module.memories[0].minimum;
  if (pages > memoryCapPages) return `its initial memory exceeds ${memoryCapPages} pages`;
  if (module.hasStart) return "it has a start function, for which there is no gas";
  if (!module.exports.some(({ name, kind }) => name === "memory" && kind === externalKind.memory)) {
    return "it does not export its memory";
  }
  if (module.data.some(({ offset, bytes }) => offset + bytes.length > pages * pageBytes)) {
    return "its data lies outside its memory";
  }
  if (module.elements.some(({ offset, functions }) => offset + functions.length > module.tables[0].minimum)) {
    return "its elements lie outside its table";
  }
  const mistyped = module.imports.find(({ module: from, name, type }) => {
    if (from !== "env" || !Object.hasOwn(hostFunctions, name)) return true;
    const { run, result } = hostFunctions[name];
    const { parameters, results } = typeAt(module, type);
    const expected = new Array(run.length - 1).fill(valueType.i32);
    return !sameTypes(parameters, expected) || !sameTypes(results, result ? [valueType[result]] : []);
  });
  return mistyped && `the host has no ${mistyped.module}.${mistyped.name} of the type that it imports`;
}
