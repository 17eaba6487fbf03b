import type { Any } from "@bufbuild/protobuf/wkt";
import type { Context } from "../../../app/context.ts";
import { QueryError } from "../../../app/errors.ts";
import { type Page, paginate, paginateStore } from "../../../app/pagination.ts";
import { implement } from "../../../app/service.ts";
import { packAny } from "../../../encoding/any.ts";
import { heightOfBlock, ibcHeight } from "../../../encoding/ibc-height.ts";
import type { PageRequest } from "../../../generated/cosmos/base/query/v1beta1/pagination_pb.ts";
import type { Height } from "../../../generated/ibc/core/client/v1/client_pb.ts";
import { Query } from "../../../generated/ibc/core/client/v1/query_pb.ts";
import { ConsensusStateSchema } from "../../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { checkIdentifier } from "../identifiers.ts";
import { arrivalTimes, clientTypes, state } from "../state.ts";
import {
  clientType,
  findClient,
  packedClient,
  packedConsensusState,
  requireConsensusState,
  statusOf,
} from "./records.ts";

export function identifiedClient(context: Context, clientId: string): { clientId: string; clientState: Any } {
  const clientState = packedClient(context, clientId);
  if (!clientState) throw new QueryError("NotFound", `${clientId}: light client not found`);
  return { clientId, clientState };
}

/** The answer that the client, connection and channel services all give about one height. */
export function consensusStateAnswer(
  context: Context,
  clientId: string,
  { revisionNumber, revisionHeight }: Pick<Height, "revisionNumber" | "revisionHeight">,
): { clientId: string; consensusState: Any; proofHeight: Height } {
  const found = requireConsensusState(context, clientId, ibcHeight(revisionNumber, revisionHeight));
  return {
    clientId,
    consensusState: packAny(ConsensusStateSchema, found),
    proofHeight: heightOfBlock(context.block),
  };
}

function pageOfStates(
  context: Context,
  { clientId, pagination }: { clientId: string; pagination?: PageRequest },
): Page<{ height: Height; consensusState: Any }> {
  checkIdentifier("client", clientId);
  return paginateStore(context.store(state), arrivalTimes.storePrefix([clientId]), pagination, (key) => {
    const [, revision, number] = arrivalTimes.decodeKey(key);
    const height = ibcHeight(revision, number);
    const consensusState = packedConsensusState(context, clientId, height);
    return consensusState && { height, consensusState };
  });
}

export const clientQueries = implement(Query, {
  clientState: (context, { clientId }) => ({
    clientState: identifiedClient(context, clientId).clientState,
    proofHeight: heightOfBlock(context.block),
  }),

  clientStates(context, request) {
    const page = paginate(context, clientTypes, request.pagination, (id) => identifiedClient(context, id));
    return { clientStates: page.items, pagination: page.pagination };
  },

  consensusState(context, request) {
    const latest = findClient(context, request.clientId)?.state.latestHeight;
    return consensusStateAnswer(context, request.clientId, (request.latestHeight && latest) || request);
  },

  consensusStates(context, request) {
    const { items, pagination } = pageOfStates(context, request);
    return { consensusStates: items, pagination };
  },

  consensusStateHeights(context, request) {
    const { items, pagination } = pageOfStates(context, request);
    return { consensusStateHeights: items.map(({ height }) => height), pagination };
  },

  clientStatus: (context, { clientId }) => ({ status: statusOf(context, findClient(context, clientId)) }),

  clientParams: () => ({ params: { allowedClients: [clientType] } }),
});
