import { tag } from "../dom.js";
import { pages, path, rest } from "../node.js";
import { empty, facts, heading, later, section } from "../parts/layout.js";
import {
  addressLink,
  buttonLink,
  idLink,
  mapHref,
  protocolLink,
  protocolOf,
  reference,
} from "../parts/links.js";
import { provenance, resultColumns } from "../parts/lists.js";
import { graphOf } from "../parts/statements.js";
import { pagedTable, table } from "../parts/tables.js";
import { code, muted, time } from "../parts/text.js";
import { smallMap } from "./data.js";

const versionColumns = [
  ["Version", ({ uri }) => protocolLink(uri)],
  ["Curator", ({ curator }) => addressLink(curator)],
  ["Verifiers", ({ verifiers }) => verifiers.map((address) => tag("div", addressLink(address)))],
  ["Claims", ({ claim_class: uri }) => (uri ? reference(uri, false) : muted("any"))],
  ["Registered", (version) => time(version.time)],
];

/** The first thousand versions, of one curator or of all. */
export const someVersions = async (curator) =>
  (await pages("/weft/esp/v1/versions", "versions", { curator, limit: 1000 })()).items;

export const noResults = () =>
  empty(
    "No results yet. Start a chain with sample data, or report one as a protocol's verifier:",
    "dev --temp --demo",
    "tx esp report VERIFIER VERSION GEOMETRY CLAIM --from KEY",
  );

/** The results of one protocol or of all, the newest first. */
export const resultPages = (protocol, limit) =>
  pages(protocol ? path`/weft/esp/v1/results_by_protocol/${protocol}` : "/weft/esp/v1/results", "results", {
    limit,
    reverse: true,
  });

export const protocolsPage = () => [
  heading("Protocols", muted("A protocol names who may verify a claim about a piece of land.")),
  pagedTable(
    versionColumns,
    pages("/weft/esp/v1/versions", "versions"),
    empty("No protocols yet. Register one:", "tx esp register CURATOR soil-carbon 1.0 VERIFIER --from KEY"),
  ),
  section("Results", pagedTable(resultColumns, resultPages(), noResults())),
];

export async function protocolPage({ id }) {
  // The node refuses a protocol that does not exist.
  await resultPages(id, 1)();
  const { protocol, curator, name } = protocolOf(id);
  const versions = async () =>
    table(
      versionColumns,
      (await someVersions(curator.replace(/^xrn:account\//, ""))).filter((version) => version.name === name),
    );
  return [
    heading(name, buttonLink(mapHref({ protocol }), "Show on the map")),
    facts(["Protocol", code(protocol)], ["Curator", reference(curator)]),
    section("Versions", later(versions)),
    section("Results", pagedTable(resultColumns, resultPages(protocol), noResults())),
  ];
}

export async function resultPage({ id, signal }) {
  const { result } = await rest(path`/weft/esp/v1/result/${id}`);
  return [
    heading(`Result ${result.id}`, buttonLink(mapHref({ geometry: result.geometry }), "Show on the map")),
    facts(
      ["Protocol", protocolLink(result.version)],
      ["Verifier", addressLink(result.verifier, true)],
      ["Claim", idLink("record", result.claim, true)],
      ["Geometry", idLink("geometry", result.geometry, true)],
      ["URI", code(result.uri)],
      ...provenance(result),
    ),
    section(
      "What is claimed",
      later(() => graphOf(result.claim)),
    ),
    section("Where", smallMap(result.geometry, signal)),
  ];
}
