import { chain } from "../chain.js";
import { optional, path, rest, rpc } from "../node.js";
import { empty, facts, heading, section } from "../parts/layout.js";
import { hrefOf, link, pageOf, protocolOf } from "../parts/links.js";
import { table } from "../parts/tables.js";
import { shorten, words } from "../parts/text.js";
import { findDenom } from "./accounts.js";
import { someVersions } from "./protocols.js";

// Each finder gives a list of `[page, id]`.

async function byHash(hash) {
  const [transaction, block, data, geometry] = await Promise.all(
    [
      rest(path`/cosmos/tx/v1beta1/txs/${hash}`),
      rpc("header_by_hash", { hash }),
      rest(path`/weft/data/v1/record/${hash}`),
      rest(path`/weft/geo/v1/geometry/${hash}`),
    ].map(optional),
  );
  return [
    transaction && ["tx", hash],
    block?.header && ["block", block.header.height],
    ...(data?.records ?? []).map(({ uri }) => ["record", uri]),
    geometry && ["geometry", geometry.record.uri],
  ].filter(Boolean);
}

async function byName(text) {
  const wanted = text.toLowerCase();
  const [denom, versions] = await Promise.all([findDenom(text), someVersions()]);
  const protocols = versions
    .filter(({ name }) => name.toLowerCase().includes(wanted))
    .map(({ uri }) => protocolOf(uri).protocol);
  return [
    ...(denom ? [["denom", text]] : []),
    ...[...chain.names].filter(([, name]) => name === wanted).map(([address]) => ["address", address]),
    ...[...new Set(protocols)].map((protocol) => ["protocol", protocol]),
  ];
}

function find(text) {
  const numbered = /^(block|proposal|result|code)?\s*#?(\d[\d,]*)$/i.exec(text);
  const hash = /^(?:0x)?([0-9a-f]{64})$/i.exec(text)?.[1];
  const named = pageOf(text) ?? pageOf(text.toLowerCase());
  if (hash) return byHash(hash.toUpperCase());
  if (numbered) return [[numbered[1]?.toLowerCase() ?? "block", numbered[2].replaceAll(",", "")]];
  return named ? [named] : byName(text);
}

const searchable = () =>
  facts(
    ["A block", "Its height or its hash"],
    ["A transaction", "Its hash"],
    ["An account, group or contract", `Its address, which starts with ${chain.prefix}1 on this chain`],
    ["Data or a geometry", "Its hash, or its URI, which starts with xrn://"],
    ["A protocol", "Its name or its URI"],
    ["A denom", "Its name, such as uxrn"],
    ["A proposal, result or code", "The word and its number, such as: proposal 1"],
  );

export async function searchPage({ id, signal }) {
  // What people paste often comes with its quotes or brackets.
  const text = id.replace(/^[\s"'<]+|[\s"'>,]+$/g, "");
  const found = text ? await find(text) : [];
  if (found.length === 1) return void (signal.aborted || location.replace(hrefOf(...found[0])));
  if (found.length === 0)
    return [
      heading("Nothing found"),
      empty(`Nothing on this chain matches "${shorten(text, 100)}".`),
      section("What you can search for", searchable()),
    ];
  const columns = [
    ["Kind", ([page]) => (page === "tx" ? "Transaction" : words(page))],
    ["Match", ([page, match]) => link(hrefOf(page, match), match)],
  ];
  return [heading(`${found.length} matches`), table(columns, found)];
}
