import type { Entry } from "../store/types.ts";
import type { Arena, Instance } from "./arena.ts";
import { Trap } from "./errors.ts";
import { gasMultiplier, type Host } from "./host.ts";
import { interruption } from "./instrument.ts";
import { maxResultBytes } from "./limits.ts";
import { valueType } from "./opcodes.ts";
import type { Program } from "./program.ts";
import { contractExportPrefix } from "./rewrite.ts";

const hostCallGas = 18_000;
const regionBytes = 12;
/** The entry point, and `allocate` beneath a host function. */
const maxHostDepth = 2;
/** The contract gets its gas in slices, and returns to the host for the next. */
const gasSlice = 1_000_000_000;

/** One call of a contract: its gas, and the host's way into its memory. */
export class Call {
  readonly iterators: Iterator<Entry>[] = [];
  /** Gas that the host's store and queries took from the chain's meter directly. */
  private externalGas = 0;
  /** Gas not yet handed to the instance. */
  private reserve: number;
  private depth = 0;

  constructor(
    private readonly program: Program,
    readonly instance: Instance,
    private readonly arena: Arena,
    readonly host: Host,
    private readonly gasLimit: number,
    private readonly stack: number,
    readonly isReadOnly: boolean,
  ) {
    this.reserve = gasLimit;
  }

  get gasLeft(): number {
    return this.reserve + this.instance.gas();
  }

  /** The gas that the chain's meter has not yet been charged. */
  get gasUsed(): number {
    return Math.max(0, this.gasLimit - this.externalGas - Math.max(0, this.gasLeft));
  }

  run(entryPoint: string, parameters: readonly Uint8Array[]): Uint8Array {
    const pointers = parameters.map((bytes) => this.give(bytes));
    const pointer = this.invoke(entryPoint, pointers, 1);
    const result = this.copy(pointer, maxResultBytes);
    this.invoke("deallocate", [pointer], 0);
    return result;
  }

  charge(gas: number): void {
    this.reserve -= gas;
    if (this.gasLeft < 0) throw new Trap("out of gas");
  }

  /** Runs work that charges the chain's meter, and takes as much from this call. */
  external<Value>(work: () => Value): Value {
    const before = this.host.gasConsumed();
    const value = work();
    const gas = (this.host.gasConsumed() - before) * gasMultiplier;
    this.externalGas += gas;
    this.charge(gas);
    return value;
  }

  enterHost(): this {
    this.host.pulse?.();
    this.charge(hostCallGas);
    return this;
  }

  interrupt(reason: number): void {
    if (reason === interruption.stack) throw new Trap("call stack exhausted");
    this.charge(0);
    this.host.pulse?.();
    this.refuel();
  }

  /** A view of a region, good until the contract runs again. */
  read(pointer: number, limit: number): Buffer {
    const { offset, length } = this.region(pointer);
    this.charge(length <= 8_000_000 ? 200_000 + 115 * length : 520 * length);
    if (length > limit) throw new Trap(`a region holds ${length} bytes, and the limit is ${limit}`);
    this.checkBounds(offset, length);
    return this.arena.bytes.subarray(offset, offset + length);
  }

  copy(pointer: number, limit: number): Uint8Array {
    return Buffer.from(this.read(pointer, limit));
  }

  write(pointer: number, bytes: Uint8Array): void {
    const { offset, capacity } = this.region(pointer);
    this.charge(230_000 + 570 * bytes.length);
    if (bytes.length > capacity) throw new Trap(`a region of ${capacity} bytes cannot hold ${bytes.length}`);
    this.checkBounds(offset, bytes.length);
    const { arena } = this;
    arena.write(offset, bytes);
    // All three fields, since the bytes may have overwritten the region itself.
    arena.bytes.writeUInt32LE(offset, pointer);
    arena.bytes.writeUInt32LE(capacity, pointer + 4);
    arena.bytes.writeUInt32LE(bytes.length, pointer + 8);
    arena.markDirty(pointer, regionBytes);
  }

  /** Hands bytes to the contract in a region that it allocates. */
  give(bytes: Uint8Array): number {
    const pointer = this.invoke("allocate", [bytes.length], 1);
    if (pointer === 0) throw new Trap("allocate returned a null pointer");
    this.write(pointer, bytes);
    return pointer;
  }

  private invoke(name: string, values: readonly number[], results: number): number {
    const signature = this.program.exports.get(name);
    if (!signature) throw new Trap(`the contract does not export ${name}`);
    if (!areWords(signature.parameters, values.length) || !areWords(signature.results, results)) {
      throw new Trap(`the contract's ${name} has the wrong type`);
    }
    if (++this.depth > maxHostDepth) throw new Trap("allocate may not make the host allocate");
    if (this.depth === 1) this.instance.setStack(this.stack);
    const result = this.instance[contractExportPrefix + name](...values) >>> 0;
    this.depth--;
    this.charge(0);
    return result;
  }

  private refuel(): void {
    while (this.instance.gas() < 0) {
      const slice = Math.min(this.reserve, gasSlice);
      this.reserve -= slice;
      this.instance.addGas(slice);
    }
  }

  private region(pointer: number): { offset: number; capacity: number; length: number } {
    this.checkBounds(pointer, regionBytes);
    const { bytes } = this.arena;
    const offset = bytes.readUInt32LE(pointer);
    const capacity = bytes.readUInt32LE(pointer + 4);
    const length = bytes.readUInt32LE(pointer + 8);
    if (offset === 0 || length > capacity || offset + capacity > 0xffff_ffff) {
      throw new Trap(`the region at ${pointer} is invalid`);
    }
    return { offset, capacity, length };
  }

  private checkBounds(offset: number, length: number): void {
    if (offset + length > this.instance.size()) throw new Trap(`the pointer ${offset} leads outside memory`);
  }
}

const areWords = (types: readonly number[], count: number): boolean =>
  types.length === count && types.every((type) => type === valueType.i32);
