import { chain } from "../chain.js";
import { tag } from "../dom.js";
import { path, rest, transactionPages } from "../node.js";
import { disclosure, empty, facts, heading, section } from "../parts/layout.js";
import { addressLink, blockLink, coins } from "../parts/links.js";
import { outcomeOf, transactionColumns } from "../parts/lists.js";
import { pagedTable, slices } from "../parts/tables.js";
import { code, counted, number, time } from "../parts/text.js";
import { traceOf } from "../parts/trace.js";
import { jsonBlock, listOf, longText, messageCard } from "../parts/values.js";

export const noTransactions = () =>
  empty(
    "No transactions yet. Send one from a terminal:",
    chain.development ? "tx bank send alice bob 10uxrn --yes" : "tx bank send FROM TO AMOUNT",
  );

/** Stops at the present height, so that new blocks do not shift the pages. */
export const transactionsWhere = (condition, whenEmpty) =>
  pagedTable(transactionColumns, transactionPages(`${condition} AND tx.height<=${chain.height}`), whenEmpty);

export const transactionsPage = () => [
  heading("Transactions"),
  transactionsWhere("tx.height>0", noTransactions()),
];

const eventColumns = [
  ["Event", ({ type }) => code(type)],
  ["Attributes", ({ attributes }) => facts(...attributes.map(({ key, value }) => [key, longText(value)]))],
];

/** The ante handler names each signer as "address/sequence". */
const signersOf = (events) =>
  events
    .filter(({ type }) => type === "tx")
    .flatMap(({ attributes }) => attributes.filter(({ key }) => key === "acc_seq"))
    .map(({ value }) => tag("div", addressLink(value.replace(/\/\d+$/, ""), true)));

export async function transactionPage({ id }) {
  const { tx, tx_response: response } = await rest(path`/cosmos/tx/v1beta1/txs/${id}`);
  const { messages = [], memo } = tx.body ?? {};
  const signers = signersOf(response.events);
  return [
    heading("Transaction", outcomeOf(response)),
    facts(
      ["Hash", code(response.txhash)],
      ["Error", response.code !== 0 && tag("pre.error", response.raw_log)],
      ["Block", blockLink(response.height)],
      ["Time", time(response.timestamp)],
      ["Signed by", signers.length > 0 && signers],
      ["Fee", coins(tx.auth_info?.fee?.amount ?? [])],
      ["Gas", `${number(response.gas_used)} used of ${number(response.gas_wanted)}`],
      ["Memo", memo && longText(memo)],
    ),
    section(counted(messages.length, "message"), listOf(messages, messageCard)),
    section("Trace", traceOf(response.txhash)),
    section(
      "Details",
      disclosure(counted(response.events.length, "event"), () =>
        pagedTable(eventColumns, slices(response.events)),
      ),
      disclosure("The transaction as JSON", () => jsonBlock(tx)),
    ),
  ];
}
