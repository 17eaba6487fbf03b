import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import type { Member } from "../../generated/weft/group/v1/group_pb.ts";
import { Query } from "../../generated/weft/group/v1/query_pb.ts";
import { MsgCreateGroupSchema, MsgUpdateGroupSchema } from "../../generated/weft/group/v1/tx_pb.ts";
import { collect } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { parsePositiveArgument } from "../governance/arguments.ts";
import { memberFlag, readMembers, thresholdFlag } from "../governance/members.ts";
import { raiseGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand, type TxSession } from "../tx-session.ts";

const memoFlag = ["--group-memo <text>", "what the group is"] as const;

/** Creating a group gives no power over it, so any member whose key is at hand can pay. */
async function findCreator(session: TxSession, members: readonly Member[]): Promise<string> {
  for (const { address } of session.flags.from === undefined ? members : []) {
    if (await (await session.keys()).find(address)) return address;
  }
  return session.sender();
}

async function createGroup(session: TxSession): Promise<void> {
  const { member, threshold, groupMemo } = session.flags;
  const members = await readMembers(session, member);
  const decisionThreshold = parsePositiveArgument(threshold, "--threshold");
  const signer = await findCreator(session, members);
  await session.send([create(MsgCreateGroupSchema, { signer, members, decisionThreshold, memo: groupMemo })]);
}

async function updateGroup(session: TxSession, [group]: string[]): Promise<void> {
  const { member, threshold, groupMemo, ignoreOuterGroups } = session.flags;
  const address = await session.address(group, "group");
  const isComplete = ![member, threshold, groupMemo].includes(undefined);
  const current = isComplete
    ? undefined
    : (await (await session.connection()).query(Query.method.group, { address })).group;
  const message = create(MsgUpdateGroupSchema, {
    signers: await session.signers(),
    address,
    members: member ? await readMembers(session, member) : current?.members,
    decisionThreshold:
      threshold === undefined ? current?.decisionThreshold : parsePositiveArgument(threshold, "--threshold"),
    memo: groupMemo ?? current?.memo,
    ignoreOuterGroups,
  });
  await session.send([message]);
}

export function define(command: Command, cli: Cli): void {
  raiseGasByDefault(command);
  addTxCommand(command, cli, "create", "Create a group and print its address", createGroup)
    .requiredOption(...memberFlag, collect)
    .requiredOption(...thresholdFlag)
    .option(...memoFlag);
  addTxCommand(command, cli, "update <group>", "Replace a group's members, threshold or memo", updateGroup)
    .option(...memberFlag, collect)
    .option(...thresholdFlag)
    .option(...memoFlag)
    .option("--ignore-outer-groups", "do not check how deep the groups that contain this one become");
}
