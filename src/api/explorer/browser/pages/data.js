import { tag } from "../dom.js";
import { NodeError, pages, path, rest } from "../node.js";
import { badge, disclosure, empty, facts, heading, later, section } from "../parts/layout.js";
import { addressLink, buttonLink, idLink, mapHref, reference, transactionLink } from "../parts/links.js";
import { provenance, resultColumns } from "../parts/lists.js";
import { graphOf } from "../parts/statements.js";
import { pagedTable } from "../parts/tables.js";
import { bytesOfBase64, code, muted, readable, time, words } from "../parts/text.js";
import { givenFieldsOf, jsonBlock } from "../parts/values.js";

const kinds = {
  DATA_KIND_GRAPH: "Graph",
  DATA_KIND_RAW: "Raw data",
  DATA_KIND_DATASET: "Dataset",
  DATA_KIND_TRACKED: "Tracked data",
};

const algorithms = { HASH_ALGORITHM_BLAKE2B_256: "BLAKE2b-256", HASH_ALGORITHM_SHA256: "SHA-256" };

const shapeOf = ({ type }) => words(type.replace("GEOMETRY_TYPE_", ""));

const signerAndTime = [
  ["Signer", ({ signer }) => addressLink(signer)],
  ["Time", (record) => time(record.time)],
];

export const dataPage = () => [
  heading("Data", muted("Each record proves that its content existed at its time.")),
  section(
    "Records",
    pagedTable(
      [["Record", ({ uri }) => idLink("record", uri)], ["Kind", ({ kind }) => kinds[kind]], ...signerAndTime],
      pages("/weft/data/v1/records", "records"),
      empty(
        "No data yet. Store a claim, or timestamp a file that stays with you:",
        "tx data store-graph claim.ttl --from KEY",
        "tx data track-data FILE --from KEY",
      ),
    ),
  ),
  section(
    "Geometries",
    pagedTable(
      [["Geometry", ({ uri }) => idLink("geometry", uri)], ["Shape", shapeOf], ...signerAndTime],
      pages("/weft/geo/v1/geometries", "records"),
      empty("No geometries yet. Store a field's boundary:", "tx geo store field.geojson --from KEY"),
    ),
  ),
];

async function rawOf(uri) {
  const { data } = await rest(path`/weft/data/v1/raw/${uri}`);
  return tag("pre.json", readable(bytesOfBase64(data)));
}

function contentOf({ kind, uri }) {
  if (kind === "DATA_KIND_GRAPH") return later(() => graphOf(uri));
  if (kind === "DATA_KIND_RAW") return later(() => rawOf(uri));
  return empty("The chain holds only the hash. Check a copy of the file with:", "data verify FILE");
}

const anchorColumns = [
  ...signerAndTime,
  ["Transaction", ({ tx_hash: hash }) => transactionLink(hash)],
  [
    "Copies at",
    ({ urls }) => (urls.length > 0 ? urls.map((url) => tag("div", reference(url))) : muted("none")),
  ],
];

export async function recordPage({ id }) {
  const [record] = (await rest(path`/weft/data/v1/record/${id}`)).records;
  if (!record) throw new NodeError(`No data is anchored as ${id}.`, 404);
  return [
    heading(kinds[record.kind], muted("First anchored at ", time(record.time))),
    facts(
      ["URI", code(record.uri)],
      [algorithms[record.algorithm], code(record.hash)],
      ["Signer", addressLink(record.signer, true)],
      ...provenance(record),
    ),
    section("Content", contentOf(record)),
    section(
      "Anchors",
      pagedTable(anchorColumns, pages(path`/weft/data/v1/anchors/${record.uri}`, "anchors")),
    ),
  ];
}

export const smallMap = (uri, signal) =>
  later(async () => (await import("../map/small-map.js")).smallMap(uri, signal));

export async function geometryPage({ id, signal }) {
  const { record, geojson } = await rest(path`/weft/geo/v1/geometry/${id}`);
  const results = pages(path`/weft/esp/v1/results_by_geometry/${record.uri}`, "results", { reverse: true });
  return [
    heading(
      "Geometry",
      badge(shapeOf(record)),
      buttonLink(mapHref({ geometry: record.uri }), "Show on the map"),
    ),
    smallMap(record.uri, signal),
    facts(
      ["URI", code(record.uri)],
      ["Hash", code(record.hash)],
      ["Signer", addressLink(record.signer, true)],
      ...provenance(record),
    ),
    section("Results", pagedTable(resultColumns, results, empty("No verifier has reported on it yet."))),
    disclosure("The geometry as GeoJSON", () => jsonBlock(JSON.parse(geojson))),
  ];
}

export async function termPage({ id }) {
  const { uri, owner, definition } = (await rest(path`/weft/schema/v1/term/${id}`)).term;
  return [
    heading(definition.name, badge("Schema term")),
    facts(["URI", code(uri)], ["Owner", addressLink(owner, true)]),
    section("Definition", givenFieldsOf(definition)),
  ];
}
