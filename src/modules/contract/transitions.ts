// A contract's way round its processing states. What runs at the end of a block never throws a refusal.
import { createRegistry } from "@bufbuild/protobuf";
import { refuseAs } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { recordError } from "../../app/evidence.ts";
import { attempt } from "../../app/schedule.ts";
import type { Address } from "../../encoding/address.ts";
import { coinsFromWire } from "../../encoding/coins.ts";
import { parseJson } from "../../encoding/json-text.ts";
import { fromProtoJson } from "../../encoding/proto-json.ts";
import { timeFromWire, timeToWire } from "../../encoding/time.ts";
import { contractsPerBlock, gasPerTransition } from "../../generated/contract/constants.ts";
import { invalidTransition, noConsensus } from "../../generated/contract/errors.ts";
import { failureEvent } from "../../generated/contract/events.ts";
import {
  ProcessingState,
  type Transition,
  TransitionSchema,
} from "../../generated/weft/contract/v1/types_pb.ts";
import { Phase, type Request } from "../../generated/weft/oracle/v1/types_pb.ts";
import { checkActions, runAction } from "./actions.ts";
import { contractAddress, contractOf, type Keepers, type StoredContract, update } from "./records.ts";
import { schedule } from "./state.ts";

const atRest = {
  processingState: ProcessingState.CAN_ACCEPT_INPUT,
  pending: undefined,
  windowEnd: undefined,
  challenge: undefined,
} as const;

/** Leaves the contract in the state that it had, and says why. */
export function abandon(context: Context, contract: StoredContract, error: ChainError): void {
  const { codespace, code } = error.definition;
  const failure = { $typeName: "weft.contract.v1.Failure", codespace, code } as const;
  update(context, contract, { ...atRest, failure });
  context.emit(failureEvent, {
    contract: contract.address,
    codespace,
    code: `${code}`,
    reason: error.message,
  });
  recordError(failure);
}

function attemptOrAbandon(context: Context, contract: StoredContract, run: (context: Context) => void): void {
  const error = attempt(context, gasPerTransition, run);
  if (error) abandon(context, contract, error);
}

export function start(
  context: Context,
  { oracle }: Keepers,
  contract: StoredContract,
  payer: Address,
  input = "",
): bigint {
  const requestId = oracle.requestStep(context, contract.functionId, payer, input);
  update(context, contract, {
    processingState: ProcessingState.TRANSITIONING,
    requestId,
    failure: undefined,
  });
  return requestId;
}

export function receiveResult(context: Context, contract: StoredContract, { phase, result }: Request): void {
  attemptOrAbandon(context, contract, (branch) => {
    if (phase !== Phase.CONSENSUS) throw new ChainError(noConsensus);
    const pending = refuseAs(invalidTransition, () =>
      fromProtoJson(TransitionSchema, parseJson(result, "the result"), createRegistry()),
    );
    checkActions(branch, contract, pending);
    const windowEnd = timeToWire(branch.block.time + timeFromWire(contract.terms.challengeWindow));
    update(branch, contract, { processingState: ProcessingState.CHALLENGE_WINDOW, pending, windowEnd });
  });
}

export function returnChallengeBond(
  context: Context,
  { bank }: Keepers,
  { id, terms, challenge }: StoredContract,
): void {
  if (!challenge || challenge.dismissed || terms.challengeBond.length === 0) return;
  attempt(context, gasPerTransition, (branch) =>
    bank.send(
      branch,
      contractAddress(id),
      branch.address(challenge.challenger),
      coinsFromWire(terms.challengeBond),
    ),
  );
}

export function finalize(
  context: Context,
  { oracle }: Keepers,
  contract: StoredContract,
  state = contract.state,
): void {
  update(context, contract, {
    ...atRest,
    state,
    processingState: ProcessingState.FINALIZED,
    nextTransitionTime: undefined,
  });
  oracle.retire(context, contract.functionId);
}

export function returnBalance(context: Context, { bank }: Keepers, { id, creator }: StoredContract): void {
  const account = contractAddress(id);
  const coins = bank
    .balances(context, account)
    .map(({ denom }) => ({ denom, amount: bank.spendable(context, account, denom) }))
    .filter(({ amount }) => amount > 0n);
  if (coins.length > 0) bank.send(context, account, context.address(creator), coins);
}

function run(context: Context, keepers: Keepers, contract: StoredContract, pending: Transition): void {
  returnChallengeBond(context, keepers, contract);
  attemptOrAbandon(context, contract, (branch) => {
    const { uri: state } = keepers.data.storeGraph(branch, contractAddress(contract.id), pending.state);
    for (const action of pending.actions) runAction(branch, keepers, contract, action);
    if (pending.final) finalize(branch, keepers, contract, state);
    else update(branch, contract, { ...atRest, state, nextTransitionTime: pending.nextTransitionTime });
  });
  // Apart from the actions, so that a balance of countless denoms cannot keep them from running.
  if (contractOf(context, contract.id).processingState !== ProcessingState.FINALIZED) return;
  attempt(context, gasPerTransition, (branch) => returnBalance(branch, keepers, contract));
}

export function endBlock(context: Context, keepers: Keepers): void {
  for (const id of schedule.due(context, contractsPerBlock)) {
    const contract = contractOf(context, id);
    if (contract.pending) run(context, keepers, contract, contract.pending);
    else {
      const woken = update(context, contract, { nextTransitionTime: undefined });
      attemptOrAbandon(context, woken, (branch) => start(branch, keepers, woken, contractAddress(id)));
    }
  }
}
