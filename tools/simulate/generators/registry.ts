import { create } from "@bufbuild/protobuf";
import { blake2b256 } from "../../../src/crypto/blake2b.ts";
import { encodeEwkb, typeCode } from "../../../src/encoding/geometry/ewkb.ts";
import type { Geometry } from "../../../src/encoding/geometry/geometry.ts";
import { rdfType } from "../../../src/encoding/rdf/terms.ts";
import { Query as DataQuery } from "../../../src/generated/weft/data/v1/query_pb.ts";
import { Msg as Data } from "../../../src/generated/weft/data/v1/tx_pb.ts";
import { DataKind, type DataRecord, HashAlgorithm } from "../../../src/generated/weft/data/v1/types_pb.ts";
import { Query as EspQuery } from "../../../src/generated/weft/esp/v1/query_pb.ts";
import { Msg as Esp } from "../../../src/generated/weft/esp/v1/tx_pb.ts";
import { Query as GeoQuery } from "../../../src/generated/weft/geo/v1/query_pb.ts";
import { Msg as Geo } from "../../../src/generated/weft/geo/v1/tx_pb.ts";
import { Query as SchemaQuery } from "../../../src/generated/weft/schema/v1/query_pb.ts";
import { Msg as Schema } from "../../../src/generated/weft/schema/v1/tx_pb.ts";
import { PropertyType } from "../../../src/generated/weft/schema/v1/types_pb.ts";
import { type Random, times } from "../random.ts";
import { generator, recent, type World } from "../world.ts";

const xsd = (text: string, type: string): string => `"${text}"^^<http://www.w3.org/2001/XMLSchema#${type}>`;

const literals = new Map([
  [PropertyType.STRING, '"İ ß"'],
  [PropertyType.INTEGER, xsd("12", "integer")],
  [PropertyType.DECIMAL, xsd("2.5", "decimal")],
  [PropertyType.DOUBLE, xsd("1.0E3", "double")],
  [PropertyType.DATE, xsd("2024-02-29", "date")],
  [PropertyType.DATETIME, xsd("2024-03-31T02:30:00Z", "dateTime")],
]);

export const anyGraph = (world: World): DataRecord =>
  world.random.pick(
    world.query(DataQuery.method.records, recent).records.filter(({ kind }) => kind === DataKind.GRAPH),
  );

const classes = (world: World, owner = "") =>
  world
    .query(SchemaQuery.method.terms, { owner, ...recent })
    .terms.filter(({ definition }) => definition?.class);

/** The message that stores these lines. */
export function graphMessage(signer: string, lines: readonly string[]) {
  const ntriples = [...new Set(lines)].sort().join("");
  return create(Data.method.storeGraph.input, { signer, ntriples, hash: blake2b256(ntriples) });
}

function claim(world: World, classUri: string) {
  const subject = `<urn:sample:${world.random.word()}>`;
  const definitionOf = (id: string) => world.query(SchemaQuery.method.term, { id }).term?.definition;
  const required = (classUri && definitionOf(classUri)?.class?.requiredProperties) || [];
  return graphMessage(world.actor(), [
    `${subject} <${rdfType}> <${classUri || "urn:sample:Note"}> .\n`,
    ...required.map(
      (uri) => `${subject} <${uri}> ${literals.get(definitionOf(uri)?.property?.type ?? 0) ?? '""'} .\n`,
    ),
  ]);
}

function geometry(random: Random): Geometry {
  const [x, y] = [random.integer(-1700, 1700) / 10, random.integer(-800, 800) / 10];
  const ring = times(4, (index) => [x + Number(index === 1), y + Number(index === 2)] as const);
  return random.pick<Geometry>([
    { type: "Point", coordinates: ring[0] },
    { type: "LineString", coordinates: ring },
    { type: "Polygon", coordinates: [ring] },
    { type: "MultiPolygon", coordinates: [[ring]] },
  ]);
}

function owned(world: World) {
  const owner = world.actor();
  return { owner, signers: [owner] };
}

const tracked = (world: World) => ({
  signer: world.actor(),
  hash: blake2b256(`content ${world.random.integer(1, 50)}`),
  urls: [`https://example.org/${world.random.word()}`],
});

export const registryGenerators = [
  generator(Data.method.storeGraph, (world) => claim(world, "")),
  generator(Data.method.storeRaw, (world, random) => ({
    signer: world.actor(),
    data: random.bytes(random.integer(1, 200)),
  })),
  generator(Data.method.trackDataset, tracked, 2),
  generator(Data.method.trackData, (world) => ({ ...tracked(world), algorithm: HashAlgorithm.SHA256 }), 2),
  generator(Geo.method.storeGeometry, (world, random) => {
    const shape = geometry(random);
    return { signer: world.actor(), type: typeCode(shape.type), ewkb: encodeEwkb(shape) };
  }),
  generator(Schema.method.define, (world, random) => {
    const [name, required, optional] = times(3, () => random.word());
    const property = () => ({ type: random.pick([...literals.keys()]), many: random.oneIn(2) });
    const superClasses = classes(world).flatMap(({ uri }) => (random.oneIn(10) ? [uri] : []));
    return {
      ...owned(world),
      definitions: [
        { name: required, property: property(), labels: [{ text: random.text(), language: "tr" }] },
        { name: optional, property: property() },
        { name: name.toUpperCase(), class: { requiredProperties: [required], superClasses } },
      ],
    };
  }),
  generator(Schema.method.updateTerm, (world, random) => {
    const party = owned(world);
    const { name } = random.pick(classes(world, party.owner)).definition ?? {};
    const { terms } = world.query(SchemaQuery.method.terms, recent);
    const added = terms.filter(({ definition }) => definition?.property && random.oneIn(8));
    const comments = [{ text: random.text(), language: random.pick(["en", "sv", "tr"]) }];
    return { ...party, name, comments, addOptionalProperties: added.map(({ uri }) => uri) };
  }),
  generator(Esp.method.registerVersion, (world, random) => {
    const { owner, signers } = owned(world);
    return {
      ...{ signers, curator: owner, name: random.pick(["soil", "trees"]) },
      version: `${random.integer(1, 1000)}`,
      verifiers: random.some(world.actors, 3),
      claimClass: random.oneIn(3) ? "" : random.pick(classes(world)).uri,
    };
  }),
  generator(Esp.method.reportResult, (world, random) => {
    const { uri, verifiers, claimClass } = random.pick(
      world.query(EspQuery.method.versions, recent).versions,
    );
    const verifier = random.pick(verifiers);
    const place = random.pick(world.query(GeoQuery.method.geometries, recent).records);
    const stored = claim(world, claimClass);
    world.prelude.push(stored);
    const hash = Buffer.from(stored.hash).toString("hex");
    return { signers: [verifier], verifier, version: uri, geometry: place.uri, claim: hash };
  }),
];
