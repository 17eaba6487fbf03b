import { createHash } from "node:crypto";

/** Worked out here from ICS-20's words, not by the code under test. */
export const denomOf = (path) =>
  path.startsWith("transfer/")
    ? `ibc/${createHash("sha256").update(path).digest("hex").toUpperCase()}`
    : path;

/** A MsgTransfer through one end of a link, which by default times out in an hour. */
export const transferThrough = (end, sender, receiver, amount, path) => ({
  "@type": "/ibc.applications.transfer.v1.MsgTransfer",
  source_port: "transfer",
  source_channel: end.channel,
  token: { denom: denomOf(path), amount: `${amount}` },
  sender,
  receiver,
  timeout_timestamp: `${Date.now() + 3_600_000}000000`,
});

export async function escrowAccount({ chain, channel }) {
  const request = { port_id: "transfer", channel_id: channel };
  return (await chain.query("ibc.applications.transfer.v1.Query/EscrowAddress", request)).escrow_address;
}
