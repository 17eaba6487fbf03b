import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { encodeBech32 } from "../../encoding/address.ts";
import { fromBinary } from "../../encoding/binary.ts";
import { groupAddress } from "../../encoding/group-address.ts";
import { fromProtoJson, toProtoJson } from "../../encoding/proto-json.ts";
import { GenesisStateSchema as ConsortiumGenesis } from "../../generated/weft/consortium/v1/genesis_pb.ts";
import { GenesisStateSchema as GroupGenesis } from "../../generated/weft/group/v1/genesis_pb.ts";
import { GroupSchema } from "../../generated/weft/group/v1/group_pb.ts";
import { collect } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addGenesisCommand, type GenesisSession } from "../genesis/genesis-session.ts";
import { parsePositiveArgument } from "../governance/arguments.ts";
import { memberFlag, readMembers, thresholdFlag } from "../governance/members.ts";

/** Replaces the consortium's members, or adds a group for it if the genesis names none. */
async function setConsortium(session: GenesisSession): Promise<void> {
  const { appState, registry, flags } = session;
  const { groups } = fromProtoJson(GroupGenesis, appState.group ?? {}, registry);
  const consortium = fromProtoJson(ConsortiumGenesis, appState.consortium ?? {}, registry);
  const prefix = await session.prefix();
  const addressAt = (index: number): string => encodeBech32(prefix, fromBinary(groupAddress(BigInt(index))));
  const named = groups.findIndex((_, index) => addressAt(index) === consortium.authority);
  const index = named < 0 ? groups.length : named;

  consortium.authority = addressAt(index);
  groups[index] = create(GroupSchema, {
    address: consortium.authority,
    members: await readMembers(session, flags.member),
    decisionThreshold: parsePositiveArgument(flags.threshold, "--threshold"),
    memo: groups[index]?.memo,
  });
  appState.group = toProtoJson(GroupGenesis, create(GroupGenesis, { groups }), registry);
  appState.consortium = toProtoJson(ConsortiumGenesis, consortium, registry);
  session.save();
  session.print({ authority: consortium.authority });
}

export function define(command: Command, cli: Cli): void {
  addGenesisCommand(command, cli, "set-consortium", "Name the group that governs the chain", setConsortium)
    .requiredOption(...memberFlag, collect)
    .requiredOption(...thresholdFlag);
}
