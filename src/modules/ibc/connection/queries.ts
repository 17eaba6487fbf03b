import { paginate } from "../../../app/pagination.ts";
import { implement } from "../../../app/service.ts";
import { heightOfBlock } from "../../../encoding/ibc-height.ts";
import type {
  ConnectionEnd,
  IdentifiedConnection,
} from "../../../generated/ibc/core/connection/v1/connection_pb.ts";
import { Query } from "../../../generated/ibc/core/connection/v1/query_pb.ts";
import { consensusStateAnswer, identifiedClient } from "../client/queries.ts";
import { clientConnections, connectionParams, connections } from "../state.ts";
import { requireConnection } from "./records.ts";

export const identifiedConnection = (id: string, connection: ConnectionEnd): IdentifiedConnection => ({
  ...connection,
  $typeName: "ibc.core.connection.v1.IdentifiedConnection",
  id,
});

export const connectionQueries = implement(Query, {
  connection: (context, { connectionId }) => ({
    connection: requireConnection(context, connectionId),
    proofHeight: heightOfBlock(context.block),
  }),

  connections(context, request) {
    const { items, pagination } = paginate(context, connections, request.pagination, identifiedConnection);
    return { connections: items, pagination, height: heightOfBlock(context.block) };
  },

  clientConnections(context, request) {
    const { clientId } = identifiedClient(context, request.clientId);
    const connectionPaths = [...clientConnections.values(context, { prefix: [clientId] })];
    return { connectionPaths, proofHeight: heightOfBlock(context.block) };
  },

  connectionClientState: (context, { connectionId }) => ({
    identifiedClientState: identifiedClient(context, requireConnection(context, connectionId).clientId),
    proofHeight: heightOfBlock(context.block),
  }),

  connectionConsensusState: (context, request) =>
    consensusStateAnswer(context, requireConnection(context, request.connectionId).clientId, request),

  connectionParams: (context) => ({ params: connectionParams.require(context) }),
});
