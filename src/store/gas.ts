import type { Binary } from "../encoding/binary.ts";
import type { Entry, Range, Store } from "./types.ts";

export class OutOfGas extends Error {
  override readonly name = "OutOfGas";
  readonly meter: GasMeter;
  readonly reason: string;

  constructor(meter: GasMeter, reason: string) {
    // Anyone can cause this error at will, and a stack trace is most of an error's cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(`out of gas in location: ${reason}`);
    Error.stackTraceLimit = stackTraceLimit;
    this.meter = meter;
    this.reason = reason;
  }
}

export class GasMeter {
  readonly limit: number;
  /** Includes the charge that passed the limit, as the SDK's `gas_used` does. */
  consumed = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  get remaining(): number {
    return Math.max(0, this.limit - this.consumed);
  }

  consume(amount: number, reason: string): void {
    this.consumed += amount;
    if (this.consumed > this.limit) throw new OutOfGas(this, reason);
  }
}

const price = {
  has: 1000,
  delete: 1000,
  read: 1000,
  readByte: 3,
  write: 2000,
  writeByte: 30,
  step: 30,
} as const;

/** Charges as the SDK does, in the same order, so that both run out of gas at the same figure. */
export const meteredStore = (store: Store, meter: GasMeter): Store => new MeteredStore(store, meter);

class MeteredStore implements Store {
  constructor(
    private readonly parent: Store,
    private readonly meter: GasMeter,
  ) {}

  get(key: Binary): Uint8Array | undefined {
    this.meter.consume(price.read, "ReadFlat");
    const value = this.parent.get(key);
    this.meter.consume(price.readByte * key.length, "ReadPerByte");
    this.meter.consume(price.readByte * (value?.length ?? 0), "ReadPerByte");
    return value;
  }

  has(key: Binary): boolean {
    this.meter.consume(price.has, "Has");
    return this.parent.has(key);
  }

  set(key: Binary, value: Uint8Array): void {
    this.meter.consume(price.write, "WriteFlat");
    this.meter.consume(price.writeByte * key.length, "WritePerByte");
    this.meter.consume(price.writeByte * value.length, "WritePerByte");
    this.parent.set(key, value);
  }

  delete(key: Binary): void {
    this.meter.consume(price.delete, "Delete");
    this.parent.delete(key);
  }

  iterate(range?: Range): IterableIterator<Entry> {
    const entries = this.parent.iterate(range);
    const first: Entry | undefined = entries.next().value;
    this.chargeStep(first);
    return this.continueFrom(first, entries);
  }

  /** The SDK charges for the entry that an iterator leaves, so a caller who stops on one does not pay. */
  private *continueFrom(first: Entry | undefined, rest: Iterator<Entry>): IterableIterator<Entry> {
    for (let entry = first; entry; entry = rest.next().value) {
      yield entry;
      this.chargeStep(entry);
    }
  }

  private chargeStep(entry: Entry | undefined): void {
    if (entry) {
      this.meter.consume(price.readByte * entry[0].length, "ValuePerByte");
      this.meter.consume(price.readByte * entry[1].length, "ValuePerByte");
    }
    this.meter.consume(price.step, "IterNextFlat");
  }
}
