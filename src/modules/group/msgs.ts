import { type Implementation, implement } from "../../app/service.ts";
import { groupAddress, groupIdOf } from "../../encoding/group-address.ts";
import { groupEvent, updateGroupEvent } from "../../generated/group/events.ts";
import { Msg } from "../../generated/weft/group/v1/tx_pb.ts";
import { GroupGraph, hasGroupForm, membersOf } from "./graph.ts";
import { keeper } from "./keeper.ts";
import { type Accounts, addGroup, saveGroup } from "./records.ts";
import { checkInnerGroups, checkOuterGroups, readTerms } from "./rules.ts";
import { nextId } from "./state.ts";

export function createMsgs(accounts: Accounts): Implementation {
  return implement(Msg, {
    createGroup(context, message) {
      const group = readTerms(context, message);
      checkInnerGroups(new GroupGraph(context), groupAddress(nextId.peek(context)), group);
      const address = context.bech32(addGroup(context, accounts, group));
      context.emit(groupEvent, { id: address });
      return { address };
    },

    updateGroup(context, message) {
      const address = context.address(message.address, "group");
      const signers = message.signers.map((signer) => context.address(signer, "signer"));
      const group = readTerms(context, message);
      const graph = new GroupGraph(context);
      const previous = graph.require(address);
      keeper.requireAuthority(context, address, signers);

      const depth = checkInnerGroups(graph, address, group);
      const known = new Set(membersOf(context, previous));
      const addsGroup = membersOf(context, group).some(
        (member) => hasGroupForm(member) && !known.has(member),
      );
      if (addsGroup && !message.ignoreOuterGroups) checkOuterGroups(graph, address, depth);

      saveGroup(context, groupIdOf(address) as bigint, group, previous);
      context.emit(updateGroupEvent, { id: previous.address });
      return {};
    },
  });
}
