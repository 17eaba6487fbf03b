import { create } from "@bufbuild/protobuf";
import { toUtf8 } from "../../../src/encoding/binary.ts";
import { second } from "../../../src/encoding/time.ts";
import { Msg as Wasm } from "../../../src/generated/cosmwasm/wasm/v1/tx_pb.ts";
import { Msg as Transfer } from "../../../src/generated/ibc/applications/transfer/v1/tx_pb.ts";
import { Order, State } from "../../../src/generated/ibc/core/channel/v1/channel_pb.ts";
import { Query } from "../../../src/generated/ibc/core/channel/v1/query_pb.ts";
import { Msg } from "../../../src/generated/ibc/core/channel/v1/tx_pb.ts";
import { prove } from "../mirror.ts";
import { generator, type World } from "../world.ts";
import { channel, channels, pathOf, proveEnd, relayTo } from "./ibc.ts";
import { heldCoin } from "./money.ts";
import { contracts, json, sending } from "./wasm.ts";

const timeout = ({ block, random }: World): bigint => block.time + (random.oneIn(3) ? 6n : 3000n) * second;

/** Packets that were sent lately and are neither acknowledged nor timed out. */
function inFlight(world: World) {
  const stored = (key: string): boolean =>
    world.application.store.latest().store("ibc").get(key) !== undefined;
  return world.events("send_packet").flatMap((event) => {
    const source = channel(world, { portId: event.packet_src_port, channelId: event.packet_src_channel });
    const sequence = BigInt(event.packet_sequence);
    const commitment = `commitments/${pathOf(source)}/sequences/${sequence}`;
    if (!stored(commitment)) return [];
    const target = channel(world, source.counterparty);
    const [revisionNumber, revisionHeight] = event.packet_timeout_height.split("-").map(BigInt);
    const packet = {
      ...{ sequence, sourcePort: source.portId, sourceChannel: source.channelId },
      ...{ destinationPort: target.portId, destinationChannel: target.channelId },
      data: Buffer.from(event.packet_data_hex, "hex"),
      timeoutHeight: { revisionNumber, revisionHeight },
      timeoutTimestamp: BigInt(event.packet_timeout_timestamp),
    };
    const acknowledgement = world
      .events("write_acknowledgement")
      .find(
        (each) => each.packet_dst_channel === target.channelId && each.packet_sequence === `${sequence}`,
      )?.packet_ack;
    const late = packet.timeoutTimestamp <= world.block.time;
    return [{ packet, source, target, commitment, acknowledgement, late }];
  });
}

type Flight = ReturnType<typeof inFlight>[number];

const flight = (world: World, fits: (flight: Flight) => boolean): Flight =>
  world.random.pick(inFlight(world).filter(fits));

function unreceived(world: World, { packet, source, target }: Flight) {
  const ordered = source.ordering === Order.ORDERED;
  const key = ordered
    ? `nextSequenceRecv/${pathOf(target)}`
    : `receipts/${pathOf(target)}/sequences/${packet.sequence}`;
  const { portId, channelId } = target;
  const next = world.query(Query.method.nextSequenceReceive, { portId, channelId }).nextSequenceReceive;
  return {
    ...relayTo(world, source),
    packet,
    proofUnreceived: prove(world, key),
    nextSequenceRecv: next || 1n,
  };
}

export const packetGenerators = [
  generator(
    Transfer.method.transfer,
    (world, random) => {
      const { channelId } = random.pick(
        channels(world, State.OPEN).filter(({ portId }) => portId === "transfer"),
      );
      const sender = world.actor();
      return {
        ...{ sourcePort: "transfer", sourceChannel: channelId, sender, token: heldCoin(world, sender) },
        ...{ receiver: random.oneIn(6) ? "nobody" : world.actor(), timeoutTimestamp: timeout(world) },
        memo: random.text(),
      };
    },
    12,
  ),
  generator(
    Wasm.method.executeContract,
    (world, random) => {
      const { portId, channelId, counterparty } = random.pick(
        channels(world, State.OPEN).filter((end) => end.portId !== "transfer"),
      );
      const { contract } = random.pick(contracts(world).filter(({ port }) => port === portId));
      const receiver = contracts(world).find(({ port }) => port === counterparty?.portId)?.contract;
      if (receiver && random.oneIn(2)) {
        // The receiver's next answer has no acknowledgement, so the packet is kept for a later one.
        const fields = { sender: world.actor(), contract: receiver, msg: json([sending([])]) };
        world.prelude.push(create(Wasm.method.executeContract.input, fields));
      }
      const packet = {
        channel_id: channelId,
        data: btoa(random.word()),
        timeout: { timestamp: `${timeout(world)}` },
      };
      return { sender: world.actor(), contract, msg: json(sending([{ ibc: { send_packet: packet } }])) };
    },
    12,
  ),
  generator(
    Msg.method.recvPacket,
    (world) => {
      const { packet, target, commitment } = flight(
        world,
        ({ acknowledgement, late }) => !acknowledgement && !late,
      );
      return { ...relayTo(world, target), packet, proofCommitment: prove(world, commitment) };
    },
    10,
  ),
  generator(
    Msg.method.acknowledgement,
    (world) => {
      const {
        packet,
        source,
        target,
        acknowledgement = "",
      } = flight(world, (each) => !!each.acknowledgement);
      const proofAcked = prove(world, `acks/${pathOf(target)}/sequences/${packet.sequence}`);
      return { ...relayTo(world, source), packet, acknowledgement: toUtf8(acknowledgement), proofAcked };
    },
    8,
  ),
  generator(Msg.method.timeout, (world) =>
    unreceived(
      world,
      flight(world, ({ acknowledgement, late }) => !acknowledgement && late),
    ),
  ),
  generator(Msg.method.timeoutOnClose, (world) => {
    const stranded = flight(
      world,
      ({ acknowledgement, target }) => !acknowledgement && target.state === State.CLOSED,
    );
    return { ...unreceived(world, stranded), proofClose: proveEnd(world, stranded.target) };
  }),
];
