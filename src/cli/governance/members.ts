import { create } from "@bufbuild/protobuf";
import { type Member, MemberSchema } from "../../generated/weft/group/v1/group_pb.ts";
import type { Session } from "../session.ts";
import { parsePositiveArgument, splitNumber } from "./arguments.ts";

export const memberFlag = [
  "--member <name[:weight]>",
  "a key's name or an address, of weight 1 by default (repeat it)",
] as const;
export const thresholdFlag = ["--threshold <weight>", "the weight that a decision needs"] as const;

export async function readMembers(session: Session, texts: readonly string[]): Promise<Member[]> {
  const members = [];
  for (const [name, weight = "1"] of texts.map(splitNumber)) {
    const address = await session.address(name, "--member");
    members.push(
      create(MemberSchema, { address, weight: parsePositiveArgument(weight, "--member's weight") }),
    );
  }
  return members;
}
