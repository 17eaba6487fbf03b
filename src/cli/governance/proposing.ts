import { create, type Message } from "@bufbuild/protobuf";
import { packMessage } from "../../client/transaction.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { TxResponse } from "../../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import { failProposalEvent } from "../../generated/proposal/events.ts";
import { Query } from "../../generated/weft/consortium/v1/query_pb.ts";
import { MsgCreateProposalSchema } from "../../generated/weft/proposal/v1/tx_pb.ts";
import { printNote } from "../output.ts";
import type { TxSession } from "../tx-session.ts";

/** A failed execution leaves the transaction's code at 0, so it is easy to miss. */
export function noteFailures(response: TxResponse | undefined): void {
  for (const { type, attributes } of response?.events ?? []) {
    if (type !== failProposalEvent.type) continue;
    const { proposal_id, codespace, code, reason } = Object.fromEntries(
      attributes.map(({ key, value }) => [key, value]),
    );
    printNote(`proposal ${proposal_id} stays open: an action failed with ${codespace}/${code}: ${reason}`);
  }
}

export const proposalMemoFlag = ["--proposal-memo <text>", "what the proposal is for"] as const;

export async function propose(
  session: TxSession,
  group: string,
  actions: readonly Message[],
  tryExec: boolean,
  memo: string | undefined = session.flags.proposalMemo,
): Promise<void> {
  const message = create(MsgCreateProposalSchema, {
    proposers: await session.signers(),
    group,
    actions: actions.map((action) => packMessage(action, session.registry)),
    tryExec,
    memo,
  });
  noteFailures(await session.send([message]));
}

/** Proposes a message of the chain's authority, or prints it bare to be proposed later. */
export async function proposeAsAuthority(
  session: TxSession,
  build: (authority: string) => Message,
  memo?: string,
): Promise<void> {
  const { flags } = session;
  const { authority } = await (await session.connection()).query(Query.method.authority, {});
  if (!authority) throw new UserError("this chain's genesis names no consortium");
  const action = build(authority);
  const isBare = flags.generateOnly && (flags.from === undefined || (await session.sender()) === authority);
  await (isBare ? session.send([action]) : propose(session, authority, [action], true, memo));
}
