import type { Context } from "../../../app/context.ts";
import { QueryError } from "../../../app/errors.ts";
import { paginate, paginateStore } from "../../../app/pagination.ts";
import { implement } from "../../../app/service.ts";
import { heightOfBlock } from "../../../encoding/ibc-height.ts";
import type { PacketState } from "../../../generated/ibc/core/channel/v1/channel_pb.ts";
import { Query } from "../../../generated/ibc/core/channel/v1/query_pb.ts";
import { consensusStateAnswer, identifiedClient } from "../client/queries.ts";
import { requireConnection } from "../connection/records.ts";
import { wasReceived } from "../packet/replays.ts";
import {
  acknowledgements,
  type ChannelKey,
  channels,
  commitments,
  nextToReceive,
  nextToSend,
  type PacketKey,
  receipts,
  state,
} from "../state.ts";
import { identifiedChannel, keyOf, requireChannel } from "./records.ts";

interface ChannelRequest {
  readonly portId: string;
  readonly channelId: string;
}

export const packetState = ([portId, channelId, sequence]: PacketKey, data: Uint8Array): PacketState => ({
  $typeName: "ibc.core.channel.v1.PacketState",
  portId,
  channelId,
  sequence,
  data,
});

const knownKey = (context: Context, request: ChannelRequest): ChannelKey =>
  keyOf(requireChannel(context, keyOf(request)));

const clientOf = (context: Context, request: ChannelRequest): string =>
  requireConnection(context, requireChannel(context, keyOf(request)).connectionHops[0]).clientId;

function packetRecord(
  context: Context,
  records: typeof commitments,
  request: ChannelRequest & { sequence: bigint },
): Uint8Array {
  const record = records.get(context, [...knownKey(context, request), request.sequence]);
  if (record) return record;
  throw new QueryError(
    "NotFound",
    `the ${records.name} of ${request.channelId} have no packet ${request.sequence}`,
  );
}

export const channelQueries = implement(Query, {
  channel(context, request) {
    return {
      channel: channels.get(context, knownKey(context, request)),
      proofHeight: heightOfBlock(context.block),
    };
  },

  channels(context, request) {
    const { items, pagination } = paginate(context, channels, request.pagination, identifiedChannel);
    return { channels: items, pagination, height: heightOfBlock(context.block) };
  },

  connectionChannels(context, request) {
    const page = paginateStore(context.store(state), channels.prefix, request.pagination, (key, value) => {
      const channel = identifiedChannel(channels.decodeKey(key), channels.valueCodec.decode(value));
      return channel.connectionHops[0] === request.connection ? channel : undefined;
    });
    return { channels: page.items, pagination: page.pagination, height: heightOfBlock(context.block) };
  },

  channelClientState: (context, request) => ({
    identifiedClientState: identifiedClient(context, clientOf(context, request)),
    proofHeight: heightOfBlock(context.block),
  }),

  channelConsensusState: (context, request) =>
    consensusStateAnswer(context, clientOf(context, request), request),

  packetCommitment: (context, request) => ({
    commitment: packetRecord(context, commitments, request),
    proofHeight: heightOfBlock(context.block),
  }),

  packetCommitments(context, request) {
    const page = paginate(context, commitments, request.pagination, packetState, knownKey(context, request));
    return { commitments: page.items, pagination: page.pagination, height: heightOfBlock(context.block) };
  },

  packetReceipt: (context, request) => ({
    received: receipts.has(context, [...knownKey(context, request), request.sequence]),
    proofHeight: heightOfBlock(context.block),
  }),

  packetAcknowledgement: (context, request) => ({
    acknowledgement: packetRecord(context, acknowledgements, request),
    proofHeight: heightOfBlock(context.block),
  }),

  packetAcknowledgements(context, request) {
    const key = knownKey(context, request);
    const height = heightOfBlock(context.block);
    if (request.packetCommitmentSequences.length === 0) {
      const { items, pagination } = paginate(context, acknowledgements, request.pagination, packetState, key);
      return { acknowledgements: items, pagination, height };
    }
    const chosen = request.packetCommitmentSequences.flatMap((sequence) => {
      const hash = acknowledgements.get(context, [...key, sequence]);
      return hash ? [packetState([...key, sequence], hash)] : [];
    });
    return { acknowledgements: chosen, pagination: {}, height };
  },

  unreceivedPackets(context, request) {
    const channel = requireChannel(context, keyOf(request));
    const sequences = request.packetCommitmentSequences.filter(
      (sequence) => !wasReceived(context, channel, sequence),
    );
    return { sequences, height: heightOfBlock(context.block) };
  },

  unreceivedAcks(context, request) {
    const key = knownKey(context, request);
    const sequences = request.packetAckSequences.filter((sequence) =>
      commitments.has(context, [...key, sequence]),
    );
    return { sequences, height: heightOfBlock(context.block) };
  },

  nextSequenceReceive: (context, request) => ({
    nextSequenceReceive: nextToReceive.get(context, knownKey(context, request)),
    proofHeight: heightOfBlock(context.block),
  }),

  nextSequenceSend: (context, request) => ({
    nextSequenceSend: nextToSend.get(context, knownKey(context, request)),
    proofHeight: heightOfBlock(context.block),
  }),
});
