import type { Context } from "../../app/context.ts";
import { requireChannel } from "./channel/records.ts";
import { findClient, findConsensusState } from "./client/records.ts";
import { wasReceived } from "./packet/replays.ts";
import {
  acknowledgements,
  channels,
  clientTypes,
  commitments,
  nextToAcknowledge,
  nextToReceive,
  nextToSend,
} from "./state.ts";

export function* invariants(context: Context): Generator<string> {
  for (const id of clientTypes.keys(context)) {
    if (!findConsensusState(context, id, findClient(context, id)?.state.latestHeight)) {
      yield `${id} has no consensus state at its latest height`;
    }
  }
  for (const key of channels.keys(context)) {
    if ([nextToSend, nextToReceive, nextToAcknowledge].some((counters) => !counters.get(context, key))) {
      yield `${key[1]} needs its three sequences, each above zero`;
    }
  }
  for (const [portId, channelId, sequence] of commitments.keys(context)) {
    if (sequence >= (nextToSend.get(context, [portId, channelId]) ?? 0n)) {
      yield `packet ${sequence} of ${channelId} has a commitment but was never sent`;
    }
  }
  for (const [portId, channelId, sequence] of acknowledgements.keys(context)) {
    if (!wasReceived(context, requireChannel(context, [portId, channelId]), sequence)) {
      yield `packet ${sequence} of ${channelId} is acknowledged but was never received`;
    }
  }
}
