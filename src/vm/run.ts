import { isFatal } from "../app/errors.ts";
import { HostFault } from "../store/types.ts";
import { Arena } from "./arena.ts";
import { Call } from "./call.ts";
import { Trap } from "./errors.ts";
import type { Host } from "./host.ts";
import { nestedCallStackBytes, nestedMessageStackBytes, stackBytes } from "./limits.ts";
import type { Program } from "./program.ts";
import { webAssembly } from "./webassembly.ts";

export interface Invocation {
  readonly entryPoint: string;
  readonly parameters: readonly Uint8Array[];
  /** In the machine's unit. */
  readonly gasLimit: number;
  readonly host: Host;
  /** How many messages and replies enclose the call. Each takes from its stack. */
  readonly depth: number;
}

/** The call's result or what ended it, and in either case the gas that the chain has yet to charge. */
export type Outcome = { readonly gasUsed: number } & (
  | { readonly result: Uint8Array }
  | { readonly error: unknown }
);

/** One for each level of nested queries, shared by all chains of the process: calls are synchronous. */
const arenas: Arena[] = [];
let nesting = 0;

/** Calls an entry point. The error is a Trap or one that the host threw; a HostFault is thrown instead. */
export function run(
  program: Program,
  { entryPoint, parameters, gasLimit, host, depth }: Invocation,
): Outcome {
  if (program.defect) return { gasUsed: 0, error: new Trap(`the contract cannot start: ${program.defect}`) };
  const caller = nesting > 0 ? arenas[nesting - 1].call : undefined;
  const stack = caller
    ? caller.instance.stack() - nestedCallStackBytes
    : stackBytes - depth * nestedMessageStackBytes;
  arenas[nesting] ??= new Arena();
  const arena = arenas[nesting];
  // Gas is exact up to 2^53, which is hours of work.
  const limit = Math.min(gasLimit, Number.MAX_SAFE_INTEGER);
  const call = new Call(program, arena.prepare(program), arena, host, limit, stack, entryPoint === "query");
  arena.call = call;
  nesting++;
  try {
    const result = call.run(entryPoint, fitParameters(call, program, entryPoint, parameters));
    return { gasUsed: call.gasUsed, result };
  } catch (error) {
    return { gasUsed: call.gasUsed, error: explain(error, call) };
  } finally {
    nesting--;
    arena.call = undefined;
  }
}

/** An older `migrate` takes two parameters. wasmvm finds out by trying three, and that attempt costs gas. */
function fitParameters(
  call: Call,
  program: Program,
  entryPoint: string,
  parameters: readonly Uint8Array[],
): readonly Uint8Array[] {
  if (entryPoint !== "migrate" || program.exports.get(entryPoint)?.parameters.length !== 2) return parameters;
  for (const bytes of parameters) call.give(bytes);
  return parameters.slice(0, 2);
}

function explain(error: unknown, call: Call): unknown {
  if (error instanceof HostFault) throw error;
  if (isFatal(error)) throw new HostFault("a contract call ran out of stack or memory", { cause: error });
  if (!(error instanceof webAssembly.RuntimeError)) return error;
  return new Trap(call.gasLeft < 0 ? "out of gas" : trapReason(error.message));
}

/** In words of our own, because V8's differ between versions. */
function trapReason(message: string): string {
  if (message.includes("unreachable")) return "the contract reached an unreachable instruction";
  if (message.includes("memory")) return "the contract reached outside its memory";
  if (/zero|unrepresentable/.test(message)) return "the contract divided by zero or overflowed an integer";
  return "the contract called a function that its table lacks";
}
