import { HostFault } from "../store/types.ts";
import type { Call } from "./call.ts";
import { hostFunctions } from "./imports.ts";
import { dirtyBlockShift, dirtyMapOffset, memoryCapPages } from "./limits.ts";
import type { Program } from "./program.ts";
import type { Controls } from "./rewrite.ts";
import { webAssembly } from "./webassembly.ts";

export type Instance = Controls & Record<string, (...values: number[]) => number>;

/** The widest store, which may begin this far before the block that it marks. */
const overhang = 7;

/**
 * One memory, and the instances that run in it in turn. A new instance and memory cost more than a whole
 * token transfer, so they are kept, and wiped between calls. The system commits only the pages touched.
 */
export class Arena {
  readonly bytes: Buffer;
  /** The call that is running here. */
  call?: Call;
  private readonly imports: object;
  private readonly dirty: Buffer;
  private readonly instances = new WeakMap<Program, Instance>();

  constructor() {
    const pages = memoryCapPages + 1;
    const memory = orFault(() => new webAssembly.Memory({ initial: pages, maximum: pages }));
    this.bytes = Buffer.from(memory.buffer);
    this.dirty = this.bytes.subarray(dirtyMapOffset, dirtyMapOffset + (dirtyMapOffset >> dirtyBlockShift));
    const env = Object.entries(hostFunctions).map(([name, { run }]) => [
      name,
      (first: number, second: number, third: number, fourth: number) =>
        run((this.call as Call).enterHost(), first >>> 0, second >>> 0, third >>> 0, fourth >>> 0),
    ]);
    const interrupt = (reason: number): void => this.call?.interrupt(reason);
    this.imports = { env: Object.fromEntries(env), host: { memory, interrupt } };
  }

  /** An instance that cannot be told from a new one. */
  prepare(program: Program): Instance {
    let instance = this.instances.get(program);
    if (!instance) {
      instance = orFault(() => new webAssembly.Instance(program.compiled, this.imports).exports as Instance);
      this.instances.set(program, instance);
    }
    this.wipe();
    instance.reset();
    for (const { offset, bytes } of program.data) this.write(offset, bytes);
    return instance;
  }

  write(offset: number, bytes: Uint8Array): void {
    this.bytes.set(bytes, offset);
    this.markDirty(offset, bytes.length);
  }

  markDirty(offset: number, length: number): void {
    const last = (offset + length - 1) >> dirtyBlockShift;
    for (let block = offset >> dirtyBlockShift; block <= last; block++) this.dirty[block] = 1;
  }

  private wipe(): void {
    const { dirty } = this;
    for (let first = dirty.indexOf(1); first >= 0; first = dirty.indexOf(1, first)) {
      let end = first;
      while (dirty[end] === 1) dirty[end++] = 0;
      this.bytes.fill(0, Math.max(0, (first << dirtyBlockShift) - overhang), end << dirtyBlockShift);
    }
  }
}

function orFault<Value>(allocate: () => Value): Value {
  try {
    return allocate();
  } catch (cause) {
    throw new HostFault("cannot allocate memory for a contract", { cause });
  }
}
