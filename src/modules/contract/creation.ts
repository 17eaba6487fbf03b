import { create } from "@bufbuild/protobuf";
import { readCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { isWaitingTime } from "../../app/schedule.ts";
import type { Address } from "../../encoding/address.ts";
import { type Coins, isDenom } from "../../encoding/coins.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import { timeToWire } from "../../encoding/time.ts";
import type { CapabilityKind } from "../../generated/action/keeper.ts";
import {
  maximumBondDenoms,
  maximumCapabilities,
  maximumCapabilityLength,
  maximumWindowSeconds,
} from "../../generated/contract/constants.ts";
import { invalidContract } from "../../generated/contract/errors.ts";
import { createEvent } from "../../generated/contract/events.ts";
import { type MsgCreateContract, MsgCreateContractSchema } from "../../generated/weft/contract/v1/tx_pb.ts";
import { ContractSchema, ProcessingState, type Terms } from "../../generated/weft/contract/v1/types_pb.ts";
import { DataKind } from "../../generated/weft/data/v1/types_pb.ts";
import { addContract, contractAddress, type Keepers } from "./records.ts";
import { contractIds } from "./state.ts";

const creatorOf = (context: Context, text: string): Address => context.address(text, "creator");

export const createKind: CapabilityKind = {
  type: "create-contract",
  accepts: [MsgCreateContractSchema],
  check: (context, parameters) => context.bech32(creatorOf(context, parameters)),
  owner: creatorOf,
};

function check(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new ChainError(invalidContract, rule);
}

function readCapability(context: Context, text: string): string {
  check(
    text.length <= maximumCapabilityLength,
    `a capability has at most ${maximumCapabilityLength} characters`,
  );
  const [, type, parameters = ""] = /^(send|mint)\/(.*)$/.exec(text) ?? [];
  if (type === "send")
    return `send/${context.bech32(context.address(parameters, "account in the capability"))}`;
  check(
    type ? isDenom(parameters) : ["send", "create", "sign"].includes(text),
    `"${excerpt(text)}" is none of send, send/ADDRESS, mint/DENOM, create and sign`,
  );
  return text;
}

export function readTerms(context: Context, terms: Terms | undefined): Terms {
  check(terms !== undefined, "the terms are missing");
  check(
    [terms.challengeWindow, terms.decisionWindow].every((window) =>
      isWaitingTime(window, maximumWindowSeconds),
    ),
    `challenge_window and decision_window are from 1 to ${maximumWindowSeconds} seconds`,
  );
  check(terms.capabilities.length <= maximumCapabilities, `at most ${maximumCapabilities} capabilities`);
  check(
    readCoins(terms.challengeBond).length <= maximumBondDenoms,
    `at most ${maximumBondDenoms} denoms in a bond`,
  );
  return {
    ...terms,
    arbiter: context.bech32(context.address(terms.arbiter, "arbiter")),
    capabilities: terms.capabilities.map((capability) => readCapability(context, capability)),
  };
}

export function stateUri(context: Context, { data }: Keepers, id: string): string {
  if (id === "") return "";
  const { kind, uri } = data.resolve(context, id);
  check(kind === DataKind.GRAPH, "a state is a stored graph");
  return uri;
}

export function payIn(
  context: Context,
  { bank }: Keepers,
  payer: Address,
  contract: Address,
  coins: Coins,
): void {
  if (coins.length === 0) return;
  bank.requireSendEnabled(context, coins);
  bank.send(context, payer, contract, coins);
}

/** Returns the new contract's address. */
export function createContract(context: Context, keepers: Keepers, message: MsgCreateContract): string {
  const actor = context.address(message.actor, "actor");
  const payer = message.creator ? creatorOf(context, message.creator) : actor;
  const creator = context.bech32(payer);
  for (const type of [createKind.type, "send"]) keepers.action.require(context, actor, `${type}/${creator}`);

  const terms = readTerms(context, message.terms);
  const state = stateUri(context, keepers, message.state);
  const id = contractIds.next(context);
  const account = contractAddress(id);
  const address = context.bech32(account);
  const { id: functionId, code } = keepers.oracle.registerMachine(
    context,
    account,
    payer,
    terms.poolId,
    message.code,
  );
  payIn(context, keepers, payer, account, readCoins(message.deposit));
  const start = {
    processingState: ProcessingState.CAN_ACCEPT_INPUT,
    nextTransitionTime: timeToWire(context.block.time),
  };
  addContract(
    context,
    create(ContractSchema, { id, address, creator, code, state, terms, functionId, ...start }),
  );
  context.emit(createEvent, { contract: address, creator, code });
  return address;
}
