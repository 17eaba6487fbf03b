import { create, type MessageInitShape } from "@bufbuild/protobuf";
import { DurationSchema } from "@bufbuild/protobuf/wkt";
import type { Context } from "../../app/context.ts";
import { genesis } from "../../app/module.ts";
import { fromBinary, toUtf8, uint64ToBinary } from "../../encoding/binary.ts";
import { formatHeight, heightOfBlock } from "../../encoding/ibc-height.ts";
import { second } from "../../encoding/time.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { GenesisStateSchema as ChannelGenesis } from "../../generated/ibc/core/channel/v1/genesis_pb.ts";
import type { GenesisStateSchema as ClientGenesis } from "../../generated/ibc/core/client/v1/genesis_pb.ts";
import { ParamsSchema } from "../../generated/ibc/core/connection/v1/connection_pb.ts";
import { GenesisStateSchema } from "../../generated/ibc/core/types/v1/genesis_pb.ts";
import { packetState } from "./channel/queries.ts";
import { identifiedChannel } from "./channel/records.ts";
import { checkUnbondingPeriod } from "./client/checks.ts";
import { identifiedClient } from "./client/queries.ts";
import { consensusPath, heightKey, knownHeights, packedConsensusState } from "./client/records.ts";
import { identifiedConnection } from "./connection/queries.ts";
import { saveConnectionParams } from "./connection/records.ts";
import { importChannels, importClients, importConnections } from "./genesis-import.ts";
import { invariants } from "./invariants.ts";
import * as stored from "./state.ts";

const threeWeeks = create(DurationSchema, { seconds: 21n * 24n * 3600n });
const defaultParams = create(ParamsSchema, { maxExpectedTimePerBlock: 30n * second });

function exportClients(context: Context): MessageInitShape<typeof ClientGenesis> {
  const ids = [...stored.clientTypes.keys(context)];
  const clientsConsensus = ids.map((clientId) => ({
    clientId,
    consensusStates: [...knownHeights(context, clientId)]
      .map((height) => ({ height, consensusState: packedConsensusState(context, clientId, height) }))
      .filter(({ consensusState }) => consensusState),
  }));
  const clientsMetadata = clientsConsensus.map(({ clientId, consensusStates }) => ({
    clientId,
    clientMetadata: consensusStates.flatMap(({ height }) => {
      const time = stored.arrivalTimes.get(context, heightKey(clientId, height)) ?? 0n;
      const block = {
        ...context.block,
        height: stored.arrivalHeights.get(context, heightKey(clientId, height)) ?? 0n,
      };
      return [
        {
          key: toUtf8(`${consensusPath(height)}/processedHeight`),
          value: toUtf8(formatHeight(heightOfBlock(block))),
        },
        { key: toUtf8(`${consensusPath(height)}/processedTime`), value: fromBinary(uint64ToBinary(time)) },
      ];
    }),
  }));
  const clients = ids.map((id) => identifiedClient(context, id));
  return {
    clients,
    clientsConsensus,
    clientsMetadata,
    nextClientSequence: stored.clientNumbers.peek(context),
  };
}

function exportChannels(context: Context): MessageInitShape<typeof ChannelGenesis> {
  const records = (collection: typeof stored.commitments) =>
    Array.from(collection.entries(context), (entry) => packetState(...entry));
  const sequences = (collection: typeof stored.nextToSend) =>
    Array.from(collection.entries(context), ([[portId, channelId], sequence]) => ({
      portId,
      channelId,
      sequence,
    }));
  return {
    channels: Array.from(stored.channels.entries(context), (entry) => identifiedChannel(...entry)),
    acknowledgements: records(stored.acknowledgements),
    commitments: records(stored.commitments),
    receipts: records(stored.receipts),
    sendSequences: sequences(stored.nextToSend),
    recvSequences: sequences(stored.nextToReceive),
    ackSequences: sequences(stored.nextToAcknowledge),
    nextChannelSequence: stored.channelNumbers.peek(context),
  };
}

export const ibcGenesis = genesis({
  schema: GenesisStateSchema,

  initial: () => ({ connectionGenesis: { params: defaultParams }, unbondingPeriod: threeWeeks }),

  import(context, { clientGenesis, connectionGenesis, channelGenesis, unbondingPeriod = threeWeeks }) {
    checkUnbondingPeriod(unbondingPeriod);
    stored.unbondingPeriod.set(context, unbondingPeriod);
    saveConnectionParams(context, connectionGenesis?.params ?? defaultParams);
    if (clientGenesis) importClients(context, clientGenesis);
    if (connectionGenesis) importConnections(context, connectionGenesis);
    if (channelGenesis) importChannels(context, channelGenesis);
    const [problem] = invariants(context);
    if (problem) throw new UserError(problem);
  },

  export: (context) => ({
    clientGenesis: exportClients(context),
    connectionGenesis: {
      connections: Array.from(stored.connections.entries(context), (entry) => identifiedConnection(...entry)),
      nextConnectionSequence: stored.connectionNumbers.peek(context),
      params: stored.connectionParams.require(context),
    },
    channelGenesis: exportChannels(context),
    unbondingPeriod: stored.unbondingPeriod.require(context),
  }),
});
