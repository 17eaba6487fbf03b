import { chain } from "../chain.js";
import { tag } from "../dom.js";
import { optional, pages, parseJson, path, rest } from "../node.js";
import { badge, empty, facts, heading, later, queryBox, section } from "../parts/layout.js";
import { addressLink, hrefOf, link } from "../parts/links.js";
import { graphOf } from "../parts/statements.js";
import { loadTable, pagedTable } from "../parts/tables.js";
import { base64Of, bytesOfBase64, bytesOfHex, code, muted, readable, shorten, words } from "../parts/text.js";
import { givenFieldsOf, jsonBlock, longText } from "../parts/values.js";

const signer = () => `--from ${chain.development ? "alice" : "KEY"}`;

const contractsOf = (codeId, limit) =>
  pages(path`/cosmwasm/wasm/v1/code/${codeId}/contracts`, "contracts", { limit, reverse: true });

const labelOf = async (address) =>
  (await rest(path`/cosmwasm/wasm/v1/contract/${address}`)).contract_info.label;

const codeLink = (id, text) => link(hrefOf("code", id), text);

async function latestContracts(codeId) {
  const { items, more } = await contractsOf(codeId, 3)();
  const lines = items.map(async (address) =>
    tag("div.inline", addressLink(address), tag("bdi", await labelOf(address))),
  );
  return items.length > 0
    ? [await Promise.all(lines), more && codeLink(codeId, "All of them")]
    : muted("none yet");
}

const codeColumns = [
  ["Code", ({ code_id: id }) => codeLink(id, `Code ${id}`)],
  ["Contracts", ({ code_id: id }) => later(() => latestContracts(id))],
  ["Uploaded by", ({ creator }) => addressLink(creator)],
  ["Checksum", ({ data_hash: hash }) => tag("code.muted", shorten(hash))],
];

export const progressOf = ({ processing_state: state }) =>
  badge(words(state.replace("PROCESSING_STATE_", "")), state.endsWith("FINALIZED") ? "good" : "waiting");

export const ecologicalSections = ({ address, processing_state, ...contract }) => [
  contract.state &&
    section(
      "Memory",
      later(() => graphOf(contract.state)),
    ),
  section("Terms and progress", givenFieldsOf(contract)),
];

async function ecologicalContracts() {
  const columns = [
    ["Contract", ({ address }) => addressLink(address)],
    ["Creator", ({ creator }) => addressLink(creator)],
    ["Progress", progressOf],
  ];
  const content = await optional(loadTable(columns, pages("/weft/contract/v1/contracts", "contracts")));
  return content && section("Ecological contracts", content);
}

export const contractsPage = () => [
  heading("Contracts"),
  later(ecologicalContracts),
  section(
    "CosmWasm",
    pagedTable(
      codeColumns,
      pages("/cosmwasm/wasm/v1/code", "code_infos", { reverse: true }),
      empty("No code has been uploaded yet. Upload a contract:", `tx wasm store contract.wasm ${signer()}`),
    ),
  ),
];

export async function codePage({ id }) {
  const {
    creator,
    checksum,
    instantiate_permission: permission,
  } = await rest(path`/cosmwasm/wasm/v1/code-info/${id}`);
  const columns = [
    ["Contract", (address) => addressLink(address)],
    ["Label", (address) => later(() => labelOf(address))],
  ];
  const instantiate = `tx wasm instantiate ${id} '{}' --label NAME --no-admin ${signer()}`;
  return [
    heading(`Code ${id}`),
    facts(
      ["Uploaded by", addressLink(creator, true)],
      ["Checksum", code(checksum)],
      [
        "May instantiate",
        permission.addresses.length > 0
          ? permission.addresses.map((address) => tag("div", addressLink(address, true)))
          : permission.permission,
      ],
    ),
    section(
      "Contracts",
      pagedTable(columns, contractsOf(id), empty("This code has no contract yet. Make one:", instantiate)),
    ),
  ];
}

async function smartQuery(address, text) {
  try {
    parseJson(text);
  } catch (error) {
    throw new Error(`The query is not JSON: ${error.message}`);
  }
  const query = base64Of(new TextEncoder().encode(text));
  return (await rest(path`/cosmwasm/wasm/v1/contract/${address}/smart/${query}`)).data;
}

/** A Rust contract refuses an unknown query with a list of those that it knows. */
async function knownQueries(address) {
  const refusal = await smartQuery(address, '{"?":{}}').then(
    () => "",
    (error) => error.message,
  );
  const [, list = ""] = refusal.split("expected");
  return [...list.matchAll(/`(\w+)`/g)].map(([, name]) => [name, `{ "${name}": {} }`]);
}

const stateColumns = [
  ["Key", ({ key }) => code(readable(bytesOfHex(key)))],
  ["Value", ({ value }) => code(longText(readable(bytesOfBase64(value))))],
];

export function contractSections(address) {
  const run = async (text) => jsonBlock(await smartQuery(address, text));
  const box = async () =>
    queryBox({ label: "Contract query", text: "{}", rows: 3, examples: await knownQueries(address), run });
  const state = pages(path`/cosmwasm/wasm/v1/contract/${address}/state`, "models");
  return [
    section("Query", later(box)),
    section("State", pagedTable(stateColumns, state, empty("It has stored nothing."))),
  ];
}
