import { NodeError, optional, pages, path, rest } from "../node.js";
import { badge, empty, facts, heading, later, section } from "../parts/layout.js";
import { addressLink, coin, hrefOf, idLink, link } from "../parts/links.js";
import { resultColumns } from "../parts/lists.js";
import { loadTable, pagedTable } from "../parts/tables.js";
import { code, messageName, number } from "../parts/text.js";
import { fieldsOf } from "../parts/values.js";
import { contractSections, ecologicalSections, progressOf } from "./contracts.js";
import { groupColumns, groupSections } from "./groups.js";
import { transactionsWhere } from "./transactions.js";

/** Module and vesting accounts wrap a base account. */
const baseOf = (account) => account.base_vesting_account?.base_account ?? account.base_account ?? account;

function kindOf(account) {
  if (account.name) return `Module account: ${account.name}`;
  return account.base_vesting_account ? messageName(account) : "Account";
}

const accountColumns = [
  ["Address", (account) => addressLink(baseOf(account).address)],
  ["Kind", kindOf],
  ["Sequence", (account) => number(baseOf(account).sequence)],
];

const coinColumns = [
  ["Denom", ({ denom }) => link(hrefOf("denom", denom), denom)],
  ["Amount", ({ amount }) => number(amount)],
];

export const accountsPage = () => [
  heading("Accounts"),
  pagedTable(
    accountColumns,
    pages("/cosmos/auth/v1beta1/accounts", "accounts"),
    empty("No accounts yet. An address gets one when it first receives coins."),
  ),
  section(
    "Supply",
    pagedTable(coinColumns, pages("/cosmos/bank/v1beta1/supply", "supply"), empty("No coins exist.")),
  ),
];

/** A section that most addresses have nothing in. */
const unlessEmpty = (title, tableColumns, next) =>
  later(async () => {
    const content = await loadTable(tableColumns, next);
    return content && section(title, content);
  });

const credentialColumns = [
  ["Credential", ({ credential_id: id }) => id],
  ["Issuer", ({ issuer }) => addressLink(issuer)],
  ["Claim", ({ claim }) => claim && idLink("record", claim)],
];

/** One page for keys, modules, groups and contracts, since each of them is an account too. */
export async function addressPage({ id: address }) {
  // This query says what is wrong with a mistyped address, before the address goes into a search.
  await rest(path`/cosmos/bank/v1beta1/balances/${address}`, { "pagination.limit": 1 });
  const find = async (route, field) => (await optional(rest(route)))?.[field];
  const [account, group, wasm, agreement] = await Promise.all([
    find(path`/cosmos/auth/v1beta1/accounts/${address}`, "account"),
    find(path`/weft/group/v1/groups/${address}`, "group"),
    find(path`/cosmwasm/wasm/v1/contract/${address}`, "contract_info"),
    find(path`/weft/contract/v1/contracts/${address}`, "contract"),
  ]);
  const title = (group && "Group") ?? (wasm && "Contract") ?? (agreement && "Ecological contract");
  const signs = account && !title && baseOf(account);
  const balances = pages(path`/cosmos/bank/v1beta1/balances/${address}`, "balances");
  return [
    heading(
      title ?? (account ? kindOf(account) : "Address"),
      !title && !account && badge("Not used yet"),
      agreement && progressOf(agreement),
    ),
    facts(
      ["Address", addressLink(address, true)],
      ["Memo", group?.memo],
      ["Label", wasm?.label],
      ["Code", wasm && link(hrefOf("code", wasm.code_id), `Code ${wasm.code_id}`)],
      ["Creator", wasm && addressLink(wasm.creator, true)],
      ["Admin", wasm?.admin && addressLink(wasm.admin, true)],
      ["Account number", signs?.account_number],
      ["Sequence", signs?.sequence],
    ),
    group && groupSections(group),
    wasm && contractSections(address),
    agreement && ecologicalSections(agreement),
    account?.base_vesting_account && section("Vesting", fieldsOf(account)),
    section("Balances", pagedTable(coinColumns, balances, empty("This address holds no coins."))),
    unlessEmpty("Member of", groupColumns, pages(path`/weft/group/v1/members/${address}/groups`, "groups")),
    unlessEmpty(
      "Results it verified",
      resultColumns,
      pages(path`/weft/esp/v1/results_by_verifier/${address}`, "results", { reverse: true }),
    ),
    unlessEmpty(
      "Capabilities",
      [["Root of", code]],
      pages(path`/weft/action/v1/actors/${address}/roots`, "capabilities"),
    ),
    unlessEmpty(
      "Credentials",
      credentialColumns,
      pages(path`/weft/action/v1/subjects/${address}/credentials`, "credentials"),
    ),
    wasm &&
      section(
        "Calls",
        transactionsWhere(`execute._contract_address='${address}'`, empty("Nobody has called it yet.")),
      ),
    !title &&
      section(
        "Transactions sent",
        transactionsWhere(`message.sender='${address}'`, empty("It has sent none.")),
      ),
    section(
      "Transfers received",
      transactionsWhere(`transfer.recipient='${address}'`, empty("No transaction has sent it coins.")),
    ),
  ];
}

/** The supply of a denom and its token, or undefined if the chain has neither. */
export async function findDenom(denom) {
  const [supply, created] = await Promise.all([
    optional(rest("/cosmos/bank/v1beta1/supply/by_denom", { denom })),
    optional(rest(path`/weft/token/v1/tokens/${denom}`)),
  ]);
  const exists = supply && (created?.token || supply.amount.amount !== "0");
  return exists ? { supply: supply.amount, token: created?.token } : undefined;
}

export async function denomPage({ id: denom }) {
  const found = await findDenom(denom);
  if (!found) throw new NodeError(`The chain has no coins of the denom "${denom}".`, 404);
  const { supply, token } = found;
  const holderColumns = [
    ["Holder", ({ address }) => addressLink(address)],
    ["Balance", ({ balance }) => number(balance.amount)],
  ];
  const holders = pages("/cosmos/bank/v1beta1/denom_owners_by_query", "denom_owners", { denom });
  return [
    heading(denom, badge("Denom")),
    facts(
      ["Supply", coin(supply)],
      ["Creator", token && addressLink(token.creator, true)],
      ["Minter", token && (token.minter ? addressLink(token.minter, true) : "Minting has ended")],
    ),
    section("Holders", pagedTable(holderColumns, holders, empty("Nobody holds any yet."))),
  ];
}
