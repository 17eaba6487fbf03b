import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { notAuthorized } from "../../generated/group/errors.ts";
import type { GroupKeeper } from "../../generated/group/keeper.ts";
import { Authorization, findStrangers } from "./authorization.ts";
import { GroupGraph } from "./graph.ts";

const signedBy = (context: Context, signers: readonly Address[]): Authorization =>
  new Authorization(new GroupGraph(context), signers);

export const keeper: GroupKeeper = {
  isGroup: (context, address) => new GroupGraph(context).find(address) !== undefined,

  strangers(context, group, addresses) {
    const graph = new GroupGraph(context);
    graph.require(group);
    return findStrangers(graph, group, addresses);
  },

  authorizes: (context, address, signers) => signedBy(context, signers).satisfies(address),

  requireAuthority(context, address, signers) {
    if (keeper.authorizes(context, address, signers)) return;
    throw new ChainError(notAuthorized, `cannot act for ${context.bech32(address)}`);
  },

  tally: (context, group, signers) => signedBy(context, signers).tally(group),
};
