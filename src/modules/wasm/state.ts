import type { Address } from "../../encoding/address.ts";
import { prefixEnd } from "../../encoding/binary.ts";
import {
  CodeInfoSchema,
  ContractCodeHistoryEntrySchema,
  ContractInfoSchema,
  ParamsSchema,
} from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { keys, State, type StoreSource, values } from "../../store/collections/index.ts";
import type { Entry, Store } from "../../store/types.ts";

export const contractAddressBytes = 32;
const contractKey = keys.fixedWidth(contractAddressBytes, keys.address);
const { uint64, address } = keys;

export const state = new State("wasm");
export const codes = state.map(0x01, "codes", uint64, values.shared(values.message(CodeInfoSchema)));
export const contracts = state.map(
  0x02,
  "contracts",
  address,
  values.shared(values.message(ContractInfoSchema)),
);
export const contractState = state.map(
  0x03,
  "contract_state",
  keys.tuple(contractKey, keys.bytes),
  values.bytes,
);
export const codeIds = state.sequence("\x04lastCodeId", "next_code_id", 1n);
export const contractIds = state.sequence("\x04lastContractId", "next_contract_id", 1n);
export const history = state.map(
  0x05,
  "history",
  keys.tuple(contractKey, uint64),
  values.message(ContractCodeHistoryEntrySchema),
);
/** Both indexes order contracts by height, then by position in the block. */
export const byCode = state.set(0x06, "by_code", keys.tuple(uint64, uint64, uint64, address));
export const pinned = state.map(0x07, "pinned", uint64, values.bytes);
export const transactionCounter = state.item(0x08, "transaction_counter", values.bytes);
export const byCreator = state.set(0x09, "by_creator", keys.tuple(address, uint64, uint64, address));
export const params = state.item(0x10, "params", values.shared(values.message(ParamsSchema)));
export const bytecodes = state.map(0x80, "bytecodes", keys.bytes, values.bytes);
export const inactive = state.map(0x90, "inactive", address, values.address);

/** One contract's own keys. */
export function storageOf(source: StoreSource, contract: Address): Store {
  const store = source.store(state);
  const prefix = contractState.prefix + contract;
  return {
    get: (key) => store.get(prefix + key),
    has: (key) => store.has(prefix + key),
    set: (key, value) => store.set(prefix + key, value),
    delete: (key) => store.delete(prefix + key),
    iterate({ start = "", end, reverse } = {}) {
      const last = end === undefined ? prefixEnd(prefix) : prefix + end;
      return withoutPrefix(store.iterate({ start: prefix + start, end: last, reverse }), prefix.length);
    },
  };
}

/** Steps past each entry before handing it out, as wasmvm does: that step is what gas is charged for. */
function* withoutPrefix(entries: Iterator<Entry>, length: number): IterableIterator<Entry> {
  for (let entry: Entry | undefined = entries.next().value; entry; ) {
    const [key, value] = entry;
    entry = entries.next().value;
    yield [key.slice(length), value];
  }
}
