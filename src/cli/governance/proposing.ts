import { create, type Message } from "@bufbuild/protobuf";
import { packMessage } from "../../client/transaction.ts";
import type { TxResponse } from "../../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import { failProposalEvent } from "../../generated/proposal/events.ts";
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
): Promise<void> {
  const message = create(MsgCreateProposalSchema, {
    proposers: await session.signers(),
    group,
    actions: actions.map((action) => packMessage(action, session.registry)),
    tryExec,
    memo: session.flags.proposalMemo,
  });
  noteFailures(await session.send([message]));
}
