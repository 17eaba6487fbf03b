import { isMessage } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { ModuleDispatcher } from "../../app/module.ts";
import type { Address } from "../../encoding/address.ts";
import { maxActions, maxMemoBytes, maxNesting } from "../../generated/proposal/constants.ts";
import * as errors from "../../generated/proposal/errors.ts";
import { type Proposal, Status } from "../../generated/weft/proposal/v1/proposal_pb.ts";
import { MsgCreateProposalSchema } from "../../generated/weft/proposal/v1/tx_pb.ts";
import { type Groups, requireProposal, statusName } from "./records.ts";

/** Checks what a proposal asks for, and what the proposals inside it do. */
export function checkContent(
  context: Context,
  dispatcher: ModuleDispatcher,
  { group, actions, memo }: Pick<Proposal, "group" | "actions" | "memo">,
  level = 1,
): void {
  if (level > maxNesting) throw new ChainError(errors.nestedTooDeep, `at most ${maxNesting} levels`);
  if (actions.length === 0) throw new ChainError(errors.noActions);
  if (actions.length > maxActions) throw new ChainError(errors.tooManyActions, `at most ${maxActions}`);
  if (Buffer.byteLength(memo) > maxMemoBytes) {
    throw new ChainError(errors.memoTooLong, `at most ${maxMemoBytes} bytes`);
  }
  const address = context.address(group, "group");
  for (const [index, action] of actions.entries()) {
    const { message, signers } = dispatcher.inspect(context, action);
    const foreigner = signers.find((signer) => signer !== address);
    if (foreigner !== undefined) {
      throw new ChainError(errors.foreignSigner, `action ${index} is signed by ${context.bech32(foreigner)}`);
    }
    if (isMessage(message, MsgCreateProposalSchema)) checkContent(context, dispatcher, message, level + 1);
  }
}

export function requireMembers(context: Context, groups: Groups, group: string, texts: string[]): Address[] {
  if (texts.length === 0) throw new ChainError(errors.notMember, "nobody is listed");
  const members = new Set<Address>();
  for (const text of texts) {
    const member = context.address(text, "member");
    if (members.has(member)) throw new ChainError(errors.repeatedSigner, text);
    members.add(member);
  }
  const [stranger] = groups.strangers(context, context.address(group, "group"), [...members]);
  if (stranger !== undefined) throw new ChainError(errors.notMember, context.bech32(stranger));
  return [...members];
}

export function requireOpen(context: Context, id: bigint): Proposal {
  const proposal = requireProposal(context, id);
  if (proposal.status === Status.OPEN) return proposal;
  throw new ChainError(errors.notOpen, `proposal ${id} was ${statusName(proposal.status)}`);
}
