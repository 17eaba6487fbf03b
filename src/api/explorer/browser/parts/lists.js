// The columns of lists that several pages show.
import { tag } from "../dom.js";
import { badge } from "./layout.js";
import { addressLink, blockLink, hrefOf, idLink, link, protocolLink, transactionLink } from "./links.js";
import { messageName, muted, number, shorten, time } from "./text.js";

export const blockColumns = [
  ["Height", ({ header }) => blockLink(header.height)],
  ["Time", ({ header }) => time(header.time)],
  ["Transactions", ({ num_txs: count }) => (Number(count) > 0 ? number(count) : muted("0"))],
  ["Hash", ({ block_id: id }) => tag("code.muted", shorten(id.hash))],
];

export const outcomeOf = ({ code, codespace }) =>
  code ? badge(`Failed: ${codespace}/${code}`, "bad") : badge("Succeeded", "good");

export const messageNames = (messages = []) =>
  messages.length > 0 && [
    messageName(messages[0]),
    messages.length > 1 && muted(` and ${messages.length - 1} more`),
  ];

export const transactionColumns = [
  ["Hash", ({ txhash }) => transactionLink(txhash)],
  ["Messages", ({ tx }) => messageNames(tx?.body?.messages)],
  ["Outcome", outcomeOf],
  ["Block", ({ height }) => blockLink(height)],
  ["Time", ({ timestamp }) => time(timestamp)],
];

export const resultLink = (id) => link(hrefOf("result", id), `Result ${id}`);

export const resultColumns = [
  ["Result", ({ id }) => resultLink(id)],
  ["Protocol", ({ version }) => protocolLink(version)],
  ["Verifier", ({ verifier }) => addressLink(verifier)],
  ["Claim", ({ claim }) => idLink("record", claim)],
  ["Time", (result) => time(result.time)],
];

/** When and by which transaction something reached the chain, as rows of facts. */
export const provenance = (record) => [
  ["Time", time(record.time)],
  ["Block", blockLink(record.height)],
  ["Transaction", transactionLink(record.tx_hash, true)],
];
