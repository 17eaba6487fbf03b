// A small relayer that reaches two chains through their RPC alone. Messages are protobuf JSON, so steps can spoil them.
import assert from "node:assert/strict";
import { cometToProtoJson } from "../../../src/api/comet.ts";
import { lengthPrefixed } from "../../../src/crypto/tendermint.ts";
import { attributesOf } from "../matching.ts";
import { createClient, heightIn, updateClient } from "./client-state.ts";

/** A funded account that no scenario uses for anything else. */
export const relayer = "judy";

const base64 = (text, encoding) => Buffer.from(text, encoding).toString("base64");
const version = { identifier: "1", features: ["ORDER_ORDERED", "ORDER_UNORDERED"] };

function packetFrom(event) {
  const [revision, height] = event.packet_timeout_height.split("-");
  return {
    sequence: event.packet_sequence,
    source_port: event.packet_src_port,
    source_channel: event.packet_src_channel,
    destination_port: event.packet_dst_port,
    destination_channel: event.packet_dst_channel,
    data: base64(event.packet_data_hex, "hex"),
    timeout_height: { revision_number: revision, revision_height: height },
    timeout_timestamp: event.packet_timeout_timestamp,
  };
}

/** One chain's side of a link, with the ids that the handshakes have given it so far. */
export class End {
  port = "transfer";

  constructor(chain, link) {
    Object.assign(this, { chain, link });
  }

  get far() {
    return this.link.ends.find((end) => end !== this);
  }

  get signer() {
    return this.chain.address(relayer);
  }

  get channelPath() {
    return `ports/${this.port}/channels/${this.channel}`;
  }

  /** Makes a block, since only the next header vouches for the present state. */
  async signedHeader() {
    await this.chain.call("dev_mine", { blocks: "1" });
    return cometToProtoJson((await this.chain.call("commit", {})).signed_header);
  }

  async validators() {
    this.validatorSet ??= cometToProtoJson((await this.chain.call("validators", {})).validators);
    return { validators: this.validatorSet };
  }

  /** A MerkleProof of a key as the header at `height` vouches for it. */
  async prove(key, height) {
    const request = { path: "/store/ibc/key", data: Buffer.from(key).toString("hex"), prove: true };
    const { response } = await this.chain.call("abci_query", { ...request, height: `${height - 1}` });
    const parts = response.proofOps.ops.flatMap(({ data }) => [
      Uint8Array.of(0x0a),
      lengthPrefixed(Buffer.from(data, "base64")),
    ]);
    return Buffer.concat(parts).toString("base64");
  }

  /** The attributes of this channel's packet events of one type, oldest first. */
  async events(type, side) {
    const query = `${type}.packet_${side}_channel='${this.channel}'`;
    const { txs } = await this.chain.call("tx_search", { query, per_page: "100", order_by: "asc" });
    return txs.flatMap(({ tx_result }) =>
      tx_result.events.filter((event) => event.type === type).map(attributesOf),
    );
  }

  async sentPacket(sequence) {
    const events = await this.events("send_packet", "src");
    return packetFrom(
      sequence ? events.find((event) => event.packet_sequence === `${sequence}`) : events.at(-1),
    );
  }

  async acknowledgementOf(sequence) {
    const events = await this.events("write_acknowledgement", "dst");
    return events.find((event) => event.packet_sequence === `${sequence}`)?.packet_ack;
  }

  /** The messages of one step: a client update if the step has a proof, and then the step itself. */
  async prepare(step, sequence) {
    if (step === "CreateClient") return [createClient((await this.far.signedHeader()).header, this.signer)];
    const layer = step.startsWith("Connection") ? "connection" : "channel";
    const message = { "@type": `/ibc.core.${layer}.v1.Msg${step}`, signer: this.signer };
    if (step.endsWith("Init")) return [{ ...message, ...steps[step](this) }];
    const { far } = this;
    const signed = await far.signedHeader();
    const height = Number(signed.header.height);
    const header = {
      signed_header: signed,
      validator_set: await far.validators(),
      trusted_height: this.trusted,
      trusted_validators: await far.validators(),
    };
    const fields = await steps[step](this, (key) => far.prove(key, height), sequence);
    const proofHeight = heightIn(far.chain.chainId, height);
    return [
      updateClient(this.client, header, this.signer),
      { ...message, ...fields, proof_height: proofHeight },
    ];
  }

  /** Sends the messages, and notes the ids that their events give. */
  async submit(messages) {
    const result = await this.chain.trySend(relayer, messages, this.options);
    for (const event of result.error ? [] : result.events) {
      const attributes = attributesOf(event);
      if (event.type === "create_client") this.client = attributes.client_id;
      if (event.type.startsWith("connection_open")) this.connection = attributes.connection_id;
      if (event.type.startsWith("channel_open")) this.channel = attributes.channel_id;
      if (!attributes.consensus_height) continue;
      const [revision, height] = attributes.consensus_height.split("-");
      this.trusted = { revision_number: revision, revision_height: height };
    }
    return result;
  }

  /** For set-up, which must work. */
  async relay(step, sequence) {
    const result = await this.submit(await this.prepare(step, sequence));
    assert.equal(result.error, undefined, `${step} failed with ${result.error}: ${result.log}`);
    return result;
  }
}

const otherConnectionEnd = ({ far }) => ({
  client_id: far.client,
  connection_id: far.connection ?? "",
  prefix: { key_prefix: base64("ibc") },
});

const channelOf = ({ link, far, connection }, state, channelId) => ({
  state,
  ordering: link.ordering,
  counterparty: { port_id: far.port, channel_id: channelId },
  connection_hops: [connection],
  version: link.version,
});

const named = (end) => ({ port_id: end.port, channel_id: end.channel });

const channelEnd = ({ far }) => `channelEnds/${far.channelPath}`;

async function versionAt(end) {
  return (await end.chain.query("ibc.core.channel.v1.Query/Channel", named(end))).channel.version;
}

async function unreceived(end, prove, sequence) {
  const packet = await end.sentPacket(sequence);
  const { far, link } = end;
  const next = await far.chain.query("ibc.core.channel.v1.Query/NextSequenceReceive", named(far));
  const key =
    link.ordering === "ORDER_ORDERED"
      ? `nextSequenceRecv/${far.channelPath}`
      : `receipts/${far.channelPath}/sequences/${packet.sequence}`;
  return { packet, proof_unreceived: await prove(key), next_sequence_recv: next.next_sequence_receive };
}

/** The fields of each message, for the end that is to receive it. */
const steps = {
  ConnectionOpenInit: (end) => ({
    client_id: end.client,
    counterparty: { ...otherConnectionEnd(end), connection_id: "" },
    version: { ...version, features: end.link.features },
    delay_period: end.link.delay,
  }),
  ConnectionOpenTry: async (end, prove) => ({
    client_id: end.client,
    counterparty: otherConnectionEnd(end),
    counterparty_versions: [{ ...version, features: end.link.features }],
    delay_period: end.link.delay,
    proof_init: await prove(`connections/${end.far.connection}`),
  }),
  ConnectionOpenAck: async (end, prove) => ({
    connection_id: end.connection,
    counterparty_connection_id: end.far.connection,
    version: { ...version, features: end.link.features },
    proof_try: await prove(`connections/${end.far.connection}`),
  }),
  ConnectionOpenConfirm: async (end, prove) => ({
    connection_id: end.connection,
    proof_ack: await prove(`connections/${end.far.connection}`),
  }),
  ChannelOpenInit: (end) => ({ port_id: end.port, channel: channelOf(end, "STATE_INIT", "") }),
  ChannelOpenTry: async (end, prove) => ({
    port_id: end.port,
    channel: channelOf(end, "STATE_TRYOPEN", end.far.channel),
    counterparty_version: await versionAt(end.far),
    proof_init: await prove(channelEnd(end)),
  }),
  ChannelOpenAck: async (end, prove) => ({
    ...named(end),
    counterparty_channel_id: end.far.channel,
    counterparty_version: await versionAt(end.far),
    proof_try: await prove(channelEnd(end)),
  }),
  ChannelOpenConfirm: async (end, prove) => ({ ...named(end), proof_ack: await prove(channelEnd(end)) }),
  ChannelCloseInit: named,
  ChannelCloseConfirm: async (end, prove) => ({ ...named(end), proof_init: await prove(channelEnd(end)) }),
  async RecvPacket({ far }, prove, sequence) {
    const packet = await far.sentPacket(sequence);
    return {
      packet,
      proof_commitment: await prove(`commitments/${far.channelPath}/sequences/${packet.sequence}`),
    };
  },
  async Acknowledgement(end, prove, sequence) {
    const packet = await end.sentPacket(sequence);
    return {
      packet,
      acknowledgement: base64(await end.far.acknowledgementOf(packet.sequence)),
      proof_acked: await prove(`acks/${end.far.channelPath}/sequences/${packet.sequence}`),
    };
  },
  Timeout: unreceived,
  TimeoutOnClose: async (end, prove, sequence) => ({
    ...(await unreceived(end, prove, sequence)),
    proof_close: await prove(channelEnd(end)),
  }),
};

export class Link {
  ordering = "ORDER_UNORDERED";
  version = "ics20-1";
  features = version.features;
  delay = "0";

  constructor(first, second) {
    this.ends = [new End(first, this), new End(second, this)];
  }

  async createClients() {
    for (const end of this.ends) await end.relay("CreateClient");
  }

  /** `layer` is Connection or Channel. */
  async open(layer) {
    for (const [index, step] of ["Init", "Try", "Ack", "Confirm"].entries()) {
      await this.ends[index % 2].relay(`${layer}Open${step}`);
    }
  }
}
