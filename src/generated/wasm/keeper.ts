// Generated from specs/modules/wasm.md by weft-spec. Do not edit.

import type { Any } from "@bufbuild/protobuf/wkt";
import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import type { ContractInfo } from "../cosmwasm/wasm/v1/types_pb.ts";

export type Packed = Pick<Any, "typeUrl" | "value">;

/** The messages to send in the contract's name, or the response to work that the handler did itself. */
export type MessageOutcome = readonly Packed[] | { readonly response: Packed };

/** Handlers for further kinds of CosmosMsg and QueryRequest, by their JSON key, such as `ibc` or `custom`. */
export interface WasmExtension {
  readonly messages?: Readonly<Record<string, (context: Context, contract: Address, body: unknown) => MessageOutcome>>;
  /** By type URL, for `any` messages that only a contract can send. */
  readonly anyMessages?: Readonly<Record<string, (context: Context, contract: Address, value: Uint8Array) => MessageOutcome>>;
  /** Each returns the answer as JSON, or undefined for a variant that it does not know. */
  readonly queries?: Readonly<Record<string, (context: Context, contract: Address, body: unknown) => unknown>>;
}

export interface WasmKeeper {
  contractInfo(context: Context, contract: Address): Readonly<ContractInfo> | undefined;
  /**
   * Calls an export that takes the environment and one message, and returns what its result holds under
   * `ok`. An error that the contract returns is wasm/5, with its text as the detail; a trap is wasm/29.
   */
  callEntryPoint(context: Context, contract: Address, name: string, message: unknown): unknown;
  /** Emits a response's events and runs its messages. Returns `data`, or what a reply put in its place. */
  handleResponse(context: Context, contract: Address, response: unknown, data?: Uint8Array): Uint8Array | undefined;
  /** To be called while the chain's modules are created. */
  extend(extension: WasmExtension): void;
}

export interface WasmOptions {
  /** How `MsgInstantiateContract` picks an address. "classic" by default. */
  readonly addresses?: "classic" | "label";
  /** The type URLs of accounts that a new contract takes over. */
  readonly acceptedAccountTypes?: readonly string[];
  /** The type URLs of accounts that a new contract replaces. */
  readonly prunedAccountTypes?: readonly string[];
  /** What becomes of a replaced account's coins. "burn-vesting" by default. */
  readonly prunedBalances?: "burn-vesting" | "burn-all" | "keep";
  /** Capabilities to offer contracts beside the usual ones. */
  readonly capabilities?: readonly string[];
}
