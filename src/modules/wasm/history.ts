import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import {
  type ContractCodeHistoryEntry,
  ContractCodeHistoryEntrySchema,
  type ContractCodeHistoryOperationType,
} from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { byCode, byCreator, history } from "./state.ts";

export function historyEntry(
  context: Context,
  operation: ContractCodeHistoryOperationType,
  codeId: bigint,
  msg: Uint8Array,
): ContractCodeHistoryEntry {
  const updated = { blockHeight: context.block.height, txIndex: BigInt(context.scope.blockGas.consumed) };
  return create(ContractCodeHistoryEntrySchema, { operation, codeId, updated, msg });
}

const position = ({ updated }: ContractCodeHistoryEntry) =>
  [updated?.blockHeight ?? 0n, updated?.txIndex ?? 0n] as const;

const codeIndexKey = (contract: Address, entry: ContractCodeHistoryEntry) =>
  [entry.codeId, ...position(entry), contract] as const;

function lastEntry(context: Context, contract: Address) {
  const [last] = history.entries(context, { prefix: [contract], reverse: true });
  return last as typeof last | undefined;
}

function append(context: Context, contract: Address, entries: readonly ContractCodeHistoryEntry[]): void {
  let number = lastEntry(context, contract)?.[0][1] ?? 0n;
  for (const entry of entries) history.set(context, [contract, ++number], entry);
}

/** Records a new contract's history, and lists it under its creator and its present code. */
export function startHistory(
  context: Context,
  contract: Address,
  creator: Address,
  entries: readonly ContractCodeHistoryEntry[],
): void {
  byCode.add(context, codeIndexKey(contract, entries[entries.length - 1]));
  byCreator.add(context, [creator, ...position(entries[0]), contract]);
  append(context, contract, entries);
}

export function extendHistory(context: Context, contract: Address, entry: ContractCodeHistoryEntry): void {
  const last = lastEntry(context, contract);
  if (last) byCode.delete(context, codeIndexKey(contract, last[1]));
  append(context, contract, [entry]);
  byCode.add(context, codeIndexKey(contract, entry));
}
