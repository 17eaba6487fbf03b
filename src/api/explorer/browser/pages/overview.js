import { chain } from "../chain.js";
import { tag } from "../dom.js";
import { pages, rest, transactionPages } from "../node.js";
import { badge, columns, empty, heading, section } from "../parts/layout.js";
import { link } from "../parts/links.js";
import { blockColumns, transactionColumns } from "../parts/lists.js";
import { table } from "../parts/tables.js";
import { number } from "../parts/text.js";
import { blocksUpTo, live } from "./blocks.js";
import { noTransactions } from "./transactions.js";

const shownRows = 10;
/** Searching a long chain's whole history at every block would be slow. */
const recentBlocks = 1000;

/** Results and proposals are numbered from 1, so the last one's id counts them. */
const lastId = async (route, field) =>
  (await pages(route, field, { limit: 1, reverse: true })()).items[0]?.id ?? 0;

async function figures() {
  const [validators, proposals, results] = await Promise.all([
    rest("/cosmos/base/tendermint/v1beta1/validatorsets/latest"),
    lastId("/weft/proposal/v1/proposals", "proposals"),
    lastId("/weft/esp/v1/results", "results"),
  ]);
  const figure = (href, name, value) => link(href, tag("span", name), tag("b", number(value)));
  return tag(
    "div.figures",
    figure("#/blocks", "Height", chain.height),
    figure(`#/block/${chain.height}`, "Validators", validators.pagination.total),
    figure("#/proposals", "Proposals", proposals),
    figure("#/map", "Results", results),
  );
}

async function transactions() {
  const query = `tx.height>${Math.max(0, chain.height - recentBlocks)}`;
  const { items } = await transactionPages(query, { limit: shownRows })();
  if (items.length > 0) return table(transactionColumns.slice(0, 3), items);
  return chain.height > recentBlocks
    ? empty(`The last ${number(recentBlocks)} blocks hold none.`)
    : noTransactions();
}

const blocks = async () =>
  table(blockColumns.slice(0, 3), (await blocksUpTo(chain.height)).slice(0, shownRows));

export const overviewPage = ({ signal }) => [
  heading(chain.id, chain.development && badge("Development chain", "waiting")),
  live(figures, signal),
  columns(
    section("Latest blocks", live(blocks, signal)),
    section("Latest transactions", live(transactions, signal)),
  ),
];
