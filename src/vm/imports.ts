import { isUtf8 } from "node:buffer";
import { fromBinary, toBinary, toUtf8 } from "../encoding/binary.ts";
import type { Entry } from "../store/types.ts";
import type { Call } from "./call.ts";
import { curveFunctions } from "./curves/imports.ts";
import { Trap } from "./errors.ts";
import { gasMultiplier } from "./host.ts";
import { maxIterators } from "./limits.ts";
import { joinSections } from "./sections.ts";

/** A function of the module `env`. Its parameters after the call are all i32. */
export interface HostFunction {
  readonly result?: "i32" | "i64";
  run(call: Call, first: number, second: number, third: number, fourth: number): unknown;
}

const maxKeyBytes = 64 * 1024;
const maxValueBytes = 128 * 1024;
const maxQueryBytes = 64 * 1024;
const maxTextBytes = 2 * 1024 * 1024;
const decodeAddressGas = 4 * gasMultiplier;
const encodeAddressGas = 5 * gasMultiplier;
const nothing = new Uint8Array();

const readKey = (call: Call, pointer: number): string => toBinary(call.read(pointer, maxKeyBytes));
const giveIfAny = (call: Call, bytes?: Uint8Array): number => (bytes ? call.give(bytes) : 0);
const giveText = (call: Call, text: string): number => call.give(toUtf8(text));
const chargeText = (call: Call, bytes: Uint8Array): void => call.charge(28_700 + 1400 * bytes.length);

function requireWritable(call: Call): void {
  if (call.isReadOnly) throw new Trap("a query may not write to storage");
}

function next(call: Call, id: number): Entry | undefined {
  const iterator = call.iterators[id - 1];
  if (!iterator) throw new Trap(`there is no iterator ${id}`);
  return call.external(() => iterator.next()).value;
}

/** An address as the contract wrote it and as bytes, or the text that tells the contract what is wrong. */
function readAddress(call: Call, pointer: number): { text: string; address: string } | string {
  const bytes = call.read(pointer, 256);
  if (bytes.length === 0) return "Input is empty";
  chargeText(call, bytes);
  if (!isUtf8(bytes)) return "Input is not valid UTF-8";
  const text = bytes.toString();
  call.charge(decodeAddressGas);
  const address = call.host.decodeAddress(text);
  return typeof address === "string" ? { text, address } : address.message;
}

export const hostFunctions: Readonly<Record<string, HostFunction>> = {
  db_read: {
    result: "i32",
    run(call, pointer) {
      const key = readKey(call, pointer);
      const value = call.external(() => call.host.storage.get(key));
      return giveIfAny(call, value);
    },
  },
  db_write: {
    run(call, keyPointer, valuePointer) {
      requireWritable(call);
      const key = readKey(call, keyPointer);
      const value = call.copy(valuePointer, maxValueBytes);
      if (key === "") throw new Trap("a storage key may not be empty");
      call.external(() => call.host.storage.set(key, value));
    },
  },
  db_remove: {
    run(call, pointer) {
      requireWritable(call);
      const key = readKey(call, pointer);
      call.external(() => call.host.storage.delete(key));
    },
  },
  db_scan: {
    result: "i32",
    run(call, startPointer, endPointer, order) {
      const start = startPointer === 0 ? undefined : readKey(call, startPointer);
      const end = endPointer === 0 ? undefined : readKey(call, endPointer);
      if (order !== 1 && order !== 2) throw new Trap(`${order} is no order for a scan`);
      const iterator = call.external(() => call.host.storage.iterate({ start, end, reverse: order === 2 }));
      if (call.iterators.length === maxIterators) throw new Trap(`a call may open ${maxIterators} iterators`);
      return call.iterators.push(iterator);
    },
  },
  db_next: {
    result: "i32",
    run(call, id) {
      const [key, value] = next(call, id) ?? ["", nothing];
      return call.give(joinSections([fromBinary(key), value]));
    },
  },
  db_next_key: {
    result: "i32",
    run(call, id) {
      const entry = next(call, id);
      return giveIfAny(call, entry && fromBinary(entry[0]));
    },
  },
  db_next_value: { result: "i32", run: (call, id) => giveIfAny(call, next(call, id)?.[1]) },
  addr_validate: {
    result: "i32",
    run(call, pointer) {
      const read = readAddress(call, pointer);
      if (typeof read === "string") return giveText(call, read);
      call.charge(encodeAddressGas);
      // Bech32 spells an address in two ways only, and the normal one is lower case.
      return /[A-Z]/.test(read.text) ? giveText(call, "address not normalized") : 0;
    },
  },
  addr_canonicalize: {
    result: "i32",
    run(call, pointer, destination) {
      const read = readAddress(call, pointer);
      if (typeof read === "string") return giveText(call, read);
      call.write(destination, fromBinary(read.address));
      return 0;
    },
  },
  addr_humanize: {
    result: "i32",
    run(call, pointer, destination) {
      const address = toBinary(call.read(pointer, 64));
      call.charge(encodeAddressGas);
      const problem = call.host.checkAddress(address);
      if (problem) return giveText(call, problem);
      call.write(destination, toUtf8(call.host.encodeAddress(address)));
      return 0;
    },
  },
  query_chain: {
    result: "i32",
    run(call, pointer) {
      const request = call.copy(pointer, maxQueryBytes);
      return call.give(
        call.external(() => call.host.query(request, Math.floor(call.gasLeft / gasMultiplier))),
      );
    },
  },
  debug: {
    run(call, pointer) {
      const bytes = call.read(pointer, maxTextBytes);
      call.host.debug?.(bytes.toString());
    },
  },
  abort: {
    run(call, pointer) {
      const bytes = call.read(pointer, maxTextBytes);
      chargeText(call, bytes);
      throw new Trap(`Aborted: ${bytes.toString()}`);
    },
  },
  ...curveFunctions,
};
