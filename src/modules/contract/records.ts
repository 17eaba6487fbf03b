import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { type Address, addressFromBytes } from "../../encoding/address.ts";
import { timeFromWire } from "../../encoding/time.ts";
import type { ActionKeeper } from "../../generated/action/keeper.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import { contractNotFound } from "../../generated/contract/errors.ts";
import { stateEvent } from "../../generated/contract/events.ts";
import type { DataKeeper } from "../../generated/data/keeper.ts";
import type { OracleKeeper } from "../../generated/oracle/keeper.ts";
import { type Contract, ProcessingState, type Terms } from "../../generated/weft/contract/v1/types_pb.ts";
import { byAddress, byCreator, contracts, schedule } from "./state.ts";

export interface Keepers {
  readonly action: Pick<ActionKeeper, "execute" | "registerKind" | "require">;
  readonly bank: Pick<BankKeeper, "balances" | "requireSendEnabled" | "send" | "spendable">;
  readonly data: Pick<DataKeeper, "resolve" | "storeGraph">;
  readonly oracle: OracleKeeper;
}

export type StoredContract = Contract & { terms: Terms };

export const contractAddress = (id: bigint): Address => addressFromBytes(sha256(`weft/contract/${id}`));

export const contractOf = (context: Context, id: bigint): StoredContract =>
  contracts.get(context, id) as StoredContract;

export function requireContract(context: Context, address: Address): StoredContract {
  const id = byAddress.get(context, address);
  if (id === undefined) throw new ChainError(contractNotFound, context.bech32(address));
  return contractOf(context, id);
}

export function dueTime({ processingState, nextTransitionTime, windowEnd }: Contract): bigint | undefined {
  if (processingState === ProcessingState.CHALLENGE_WINDOW) return timeFromWire(windowEnd);
  const waits = processingState === ProcessingState.CAN_ACCEPT_INPUT && nextTransitionTime;
  return waits ? timeFromWire(nextTransitionTime) : undefined;
}

export function addContract(context: Context, contract: Contract): void {
  const { id } = contract;
  contracts.set(context, id, contract);
  byAddress.set(context, contractAddress(id), id);
  byCreator.add(context, [context.address(contract.creator), id]);
  schedule.move(context, id, undefined, dueTime(contract));
}

/** `contract` must be as it is stored. */
export function update(
  context: Context,
  contract: StoredContract,
  changes: Partial<Contract>,
): StoredContract {
  const changed = { ...contract, ...changes } as StoredContract;
  const { id, address, processingState, state, requestId } = changed;
  contracts.set(context, id, changed);
  schedule.move(context, id, dueTime(contract), dueTime(changed));
  if (processingState !== contract.processingState) {
    const processing_state = ProcessingState[processingState];
    context.emit(stateEvent, { contract: address, processing_state, state, request_id: requestId });
  }
  return changed;
}
