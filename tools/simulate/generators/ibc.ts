// Clients and handshakes. Both ends of every connection and channel are on the one chain.
import { packAny } from "../../../src/encoding/any.ts";
import { toUtf8 } from "../../../src/encoding/binary.ts";
import {
  State as ChannelState,
  type IdentifiedChannel,
  Order,
} from "../../../src/generated/ibc/core/channel/v1/channel_pb.ts";
import { Query as ChannelQuery } from "../../../src/generated/ibc/core/channel/v1/query_pb.ts";
import { Msg as Channel } from "../../../src/generated/ibc/core/channel/v1/tx_pb.ts";
import { Query as ClientQuery } from "../../../src/generated/ibc/core/client/v1/query_pb.ts";
import { Msg as Client } from "../../../src/generated/ibc/core/client/v1/tx_pb.ts";
import { State } from "../../../src/generated/ibc/core/connection/v1/connection_pb.ts";
import { Query as ConnectionQuery } from "../../../src/generated/ibc/core/connection/v1/query_pb.ts";
import { Msg as Connection } from "../../../src/generated/ibc/core/connection/v1/tx_pb.ts";
import {
  HeaderSchema,
  MisbehaviourSchema,
} from "../../../src/generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { mirror, prove } from "../mirror.ts";
import { generator, type World } from "../world.ts";
import { contracts } from "./wasm.ts";

const prefix = { keyPrefix: toUtf8("ibc") };
const version = { identifier: "1", features: ["ORDER_ORDERED", "ORDER_UNORDERED"] };

const latest = (world: World, types: readonly string[]) =>
  types.flatMap((type) => world.events(type).slice(-12));

const clients = (world: World, status = "Active"): string[] =>
  latest(world, ["create_client"])
    .map(({ client_id }) => client_id)
    .filter((clientId) => world.query(ClientQuery.method.clientStatus, { clientId }).status === status);

const anyClient = (world: World): string => world.random.pick(clients(world));

function connection(world: World, connectionId = "") {
  const found = world.query(ConnectionQuery.method.connection, { connectionId }).connection;
  return { ...world.random.pick(found ? [found] : []), id: connectionId };
}

function anyConnection(world: World, state: State, other?: State) {
  const all = latest(world, ["connection_open_init", "connection_open_try"]);
  const own = world.random.pick(
    all.map(({ connection_id }) => connection(world, connection_id)).filter((end) => end.state === state),
  );
  if (other === undefined) return { own, far: own };
  return {
    own,
    far: world.random.pick(
      [connection(world, own.counterparty?.connectionId)].filter((end) => end.state === other),
    ),
  };
}

type ChannelName = { portId?: string; channelId?: string };

export function channel(world: World, { portId = "", channelId = "" }: ChannelName = {}) {
  const found = world.query(ChannelQuery.method.channel, { portId, channelId }).channel;
  const { state, ordering, counterparty, connectionHops, version } = world.random.pick(found ? [found] : []);
  return { state, ordering, counterparty, connectionHops, version, portId, channelId };
}

export type End = Pick<IdentifiedChannel, "portId" | "channelId" | "connectionHops">;

export const channels = (world: World, state: ChannelState) =>
  latest(world, ["channel_open_init", "channel_open_try"])
    .map((event) => channel(world, { portId: event.port_id, channelId: event.channel_id }))
    .filter((end) => end.state === state);

/** A channel's end in one state whose other end is in another. */
function channelPair(world: World, state: ChannelState, other: ChannelState) {
  const ends = channels(world, state).filter(({ counterparty }) => counterparty?.channelId);
  const pairs = ends.map((own) => ({ own, far: channel(world, own.counterparty) }));
  return world.random.pick(pairs.filter(({ far }) => far.state === other));
}

export const pathOf = ({ portId, channelId }: End): string => `ports/${portId}/channels/${channelId}`;
export const proveEnd = (world: World, end: End): Uint8Array => prove(world, `channelEnds/${pathOf(end)}`);

export const relayTo = (world: World, { connectionHops }: Pick<End, "connectionHops">) =>
  mirror.relay(world, connection(world, connectionHops[0]).clientId);

const named = ({ portId, channelId }: End) => ({ portId, channelId });

export const ibcGenerators = [
  generator(Client.method.createClient, (world) => mirror.createClient(world), 1),
  generator(Client.method.updateClient, (world) => {
    const clientId = anyClient(world);
    return {
      clientId,
      signer: world.actor(),
      clientMessage: packAny(HeaderSchema, mirror.header(world, clientId)),
    };
  }),
  generator(
    Client.method.submitMisbehaviour,
    (world, random) => {
      const used = world
        .events("connection_open_init")
        .flatMap((event) => [event.client_id, event.counterparty_client_id]);
      const clientId = random.pick(clients(world).filter((id) => !used.includes(id) || random.oneIn(50)));
      const [header1, header2] = [
        mirror.header(world, clientId),
        mirror.header(world, clientId, random.bytes(32)),
      ];
      return {
        clientId,
        signer: world.actor(),
        misbehaviour: packAny(MisbehaviourSchema, { header1, header2 }),
      };
    },
    1,
  ),
  generator(Client.method.recoverClient, (world, random) => {
    const subjectClientId = random.pick([...clients(world, "Frozen"), ...clients(world, "Expired")]);
    const substituteClientId = anyClient(world);
    mirror.relay(world, substituteClientId);
    return { signer: world.authority, subjectClientId, substituteClientId };
  }),
  generator(
    Connection.method.connectionOpenInit,
    (world, random) => ({
      ...{ signer: world.actor(), clientId: anyClient(world), version },
      counterparty: { clientId: anyClient(world), prefix },
      delayPeriod: world.events("connection_open_init").length > 3 && random.oneIn(8) ? 1n : 0n,
    }),
    1,
  ),
  generator(
    Connection.method.connectionOpenTry,
    (world) => {
      const { id, clientId, counterparty, delayPeriod, versions } = anyConnection(world, State.INIT).own;
      const own = world.random.pick(clients(world).filter((client) => client === counterparty?.clientId));
      return {
        ...{ ...mirror.relay(world, own), clientId: own, delayPeriod, counterpartyVersions: versions },
        counterparty: { clientId, connectionId: id, prefix },
        proofInit: prove(world, `connections/${id}`),
      };
    },
    2,
  ),
  generator(Connection.method.connectionOpenAck, (world) => {
    const { own: tried, far: first } = anyConnection(world, State.TRYOPEN, State.INIT);
    return {
      ...{ ...mirror.relay(world, first.clientId), connectionId: first.id, version },
      counterpartyConnectionId: tried.id,
      proofTry: prove(world, `connections/${tried.id}`),
    };
  }),
  generator(Connection.method.connectionOpenConfirm, (world) => {
    const { own, far } = anyConnection(world, State.TRYOPEN, State.OPEN);
    const proofAck = prove(world, `connections/${far.id}`);
    return { ...mirror.relay(world, own.clientId), connectionId: own.id, proofAck };
  }),
  generator(
    Channel.method.channelOpenInit,
    (world, random) => {
      const { connection_id } = random.pick(world.events("connection_open_confirm"));
      const ports = contracts(world).flatMap(({ port }) => port || []);
      const [portId, farPort] = random.oneIn(2)
        ? ["transfer", "transfer"]
        : [random.pick(ports), random.pick(ports)];
      const ordering = portId !== "transfer" && random.oneIn(2) ? Order.ORDERED : Order.UNORDERED;
      const asked = {
        state: ChannelState.INIT,
        ordering,
        connectionHops: [connection_id],
        version: "ics20-1",
      };
      return { signer: world.actor(), portId, channel: { ...asked, counterparty: { portId: farPort } } };
    },
    3,
  ),
  generator(Channel.method.channelOpenTry, (world, random) => {
    const far = random.pick(channels(world, ChannelState.INIT));
    const hop = connection(world, far.connectionHops[0]).counterparty?.connectionId;
    const own = {
      state: ChannelState.TRYOPEN,
      ordering: far.ordering,
      connectionHops: [random.pick(hop ? [hop] : [])],
    };
    return {
      ...{ ...relayTo(world, own), portId: far.counterparty?.portId, counterpartyVersion: far.version },
      channel: { ...own, counterparty: named(far) },
      proofInit: proveEnd(world, far),
    };
  }),
  generator(
    Channel.method.channelOpenAck,
    (world) => {
      const { own: tried, far: first } = channelPair(world, ChannelState.TRYOPEN, ChannelState.INIT);
      return {
        ...{ ...relayTo(world, first), ...named(first), proofTry: proveEnd(world, tried) },
        ...{ counterpartyChannelId: tried.channelId, counterpartyVersion: tried.version },
      };
    },
    10,
  ),
  generator(
    Channel.method.channelOpenConfirm,
    (world) => {
      const { own, far } = channelPair(world, ChannelState.TRYOPEN, ChannelState.OPEN);
      return { ...relayTo(world, own), ...named(own), proofAck: proveEnd(world, far) };
    },
    10,
  ),
  generator(
    Channel.method.channelCloseInit,
    (world, random) => {
      // A packet is left on its way, to time out on the close.
      const { packet_dst_port, packet_dst_channel } = random.pick(
        world.events("send_packet").filter((event) => event.packet_dst_port !== "transfer"),
      );
      return { signer: world.actor(), portId: packet_dst_port, channelId: packet_dst_channel };
    },
    1,
  ),
  generator(Channel.method.channelCloseConfirm, (world) => {
    const { own, far } = channelPair(world, ChannelState.OPEN, ChannelState.CLOSED);
    return { ...relayTo(world, own), ...named(own), proofInit: proveEnd(world, far) };
  }),
];
