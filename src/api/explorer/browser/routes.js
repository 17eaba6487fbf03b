import { accountsPage, addressPage, denomPage } from "./pages/accounts.js";
import { blockPage, blocksPage } from "./pages/blocks.js";
import { codePage, contractsPage } from "./pages/contracts.js";
import { dataPage, geometryPage, recordPage, termPage } from "./pages/data.js";
import { groupsPage } from "./pages/groups.js";
import { overviewPage } from "./pages/overview.js";
import { proposalPage, proposalsPage } from "./pages/proposals.js";
import { protocolPage, protocolsPage, resultPage } from "./pages/protocols.js";
import { searchPage } from "./pages/search.js";
import { sparqlPage } from "./pages/sparql.js";
import { transactionPage, transactionsPage } from "./pages/transactions.js";
import { empty, heading } from "./parts/layout.js";

const mapPage = async (visit) => (await import("./map/page.js")).mapPage(visit);

const unknownPage = () => [
  heading("Not found"),
  empty("The explorer has no such page. Choose a section above, or search."),
];

/** For `#/name/id`: the page, and the section that it belongs to if that has another name. */
const routes = new Map([
  ["", [overviewPage]],
  ["blocks", [blocksPage]],
  ["block", [blockPage, "blocks"]],
  ["transactions", [transactionsPage]],
  ["tx", [transactionPage, "transactions"]],
  ["accounts", [accountsPage]],
  ["address", [addressPage]],
  ["denom", [denomPage, "accounts"]],
  ["contracts", [contractsPage]],
  ["code", [codePage, "contracts"]],
  ["groups", [groupsPage]],
  ["proposals", [proposalsPage]],
  ["proposal", [proposalPage, "proposals"]],
  ["data", [dataPage]],
  ["record", [recordPage, "data"]],
  ["geometry", [geometryPage, "data"]],
  ["term", [termPage, "protocols"]],
  ["protocols", [protocolsPage]],
  ["protocol", [protocolPage, "protocols"]],
  ["result", [resultPage, "protocols"]],
  ["map", [mapPage]],
  ["sparql", [sparqlPage]],
  ["search", [searchPage]],
]);

export function routeOf(hash) {
  const [, name, id, query] = /^#?\/?([^/?]*)\/?([^?]*)\??(.*)$/s.exec(hash);
  const [page = unknownPage, section = name] = routes.get(name) ?? [];
  try {
    return { page, section, id: decodeURIComponent(id), query: new URLSearchParams(query) };
  } catch {
    return { page: unknownPage };
  }
}
