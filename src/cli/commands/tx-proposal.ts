import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { addressFromBytes, decodeBech32 } from "../../encoding/address.ts";
import { groupIdOf } from "../../encoding/group-address.ts";
import { UserError } from "../../encoding/user-error.ts";
import { Choice } from "../../generated/weft/proposal/v1/proposal_pb.ts";
import { MsgTryExecuteSchema, MsgVoteSchema } from "../../generated/weft/proposal/v1/tx_pb.ts";
import { parseIntegerArgument, refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { readActionFiles } from "../governance/action-files.ts";
import { noteFailures, proposalMemoFlag, propose } from "../governance/proposing.ts";
import { raiseGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand, type TxSession } from "../tx-session.ts";

const tryExecFlag = ["--try-exec", "execute the proposal too, if it then has enough approvals"] as const;

const choices = new Map([
  ["yes", Choice.YES],
  ["no", Choice.NO],
]);

async function createProposal(session: TxSession, paths: string[]): Promise<void> {
  const { actions, signer } = readActionFiles(session, paths);
  if (groupIdOf(addressFromBytes(decodeBech32(signer).bytes)) === undefined) {
    throw new UserError(
      `the actions' sender ${signer} is no group: write them with the group's address as sender`,
    );
  }
  await propose(session, signer, actions, Boolean(session.flags.tryExec));
}

async function vote(session: TxSession, [id, choice]: string[]): Promise<void> {
  const message = create(MsgVoteSchema, {
    proposalId: parseIntegerArgument(id, "proposal-id"),
    choice: choices.get(choice.toLowerCase()) ?? refuse("choice", "yes or no", choice),
    voters: await session.signers(),
    tryExec: session.flags.tryExec,
  });
  noteFailures(await session.send([message]));
}

async function execute(session: TxSession, [id]: string[]): Promise<void> {
  const proposalId = parseIntegerArgument(id, "proposal-id");
  noteFailures(
    await session.send([create(MsgTryExecuteSchema, { proposalId, signer: await session.sender() })]),
  );
}

export function define(command: Command, cli: Cli): void {
  raiseGasByDefault(command);
  addTxCommand(
    command,
    cli,
    "create <file...>",
    "Propose the messages that --generate-only wrote for a group",
    createProposal,
  )
    .option(...proposalMemoFlag)
    .option(...tryExecFlag);
  addTxCommand(command, cli, "vote <proposal-id> <choice>", "Vote yes or no on a proposal", vote).option(
    ...tryExecFlag,
  );
  addTxCommand(command, cli, "execute <proposal-id>", "Run an approved proposal's actions", execute).aliases([
    "try-execute",
    "try-exec",
  ]);
}
