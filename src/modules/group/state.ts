import { GroupSchema } from "../../generated/weft/group/v1/group_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("group");
export const nextId = state.sequence(1, "next_id");
export const groups = state.map(2, "groups", keys.uint64, values.shared(values.message(GroupSchema)));
export const groupsByMember = state.set(3, "groups_by_member", keys.tuple(keys.address, keys.uint64));
