// The registry's story in sample data. Every field, measurement and party in it is invented.
import { create, type Message } from "@bufbuild/protobuf";
import { canonicalGraph } from "../../client/rdf/canonical-form.ts";
import { parseRdf } from "../../client/rdf/read-rdf.ts";
import { blake2b256 } from "../../crypto/blake2b.ts";
import { toHex } from "../../encoding/binary.ts";
import { encodeEwkb, typeCode } from "../../encoding/geometry/ewkb.ts";
import { fromProtoJson } from "../../encoding/proto-json.ts";
import { accountUri, namespaces } from "../../encoding/rdf/terms.ts";
import { MsgCreateContractSchema } from "../../generated/weft/contract/v1/tx_pb.ts";
import { MsgStoreGraphSchema } from "../../generated/weft/data/v1/tx_pb.ts";
import { MsgRegisterVersionSchema, MsgReportResultSchema } from "../../generated/weft/esp/v1/tx_pb.ts";
import { MsgStoreGeometrySchema } from "../../generated/weft/geo/v1/tx_pb.ts";
import { MsgCreateGroupSchema } from "../../generated/weft/group/v1/tx_pb.ts";
import { MsgDefineSchema } from "../../generated/weft/schema/v1/tx_pb.ts";
import { coinOf, type DevelopmentChain, fee } from "./pool.ts";

/** Addresses, of which the two groups' are those that they are about to get. */
export type Cast = Record<
  "alice" | "bob" | "carol" | "dave" | "erin" | "funder" | "farmer" | "curators" | "verifiers",
  string
>;

const reward = 5_000_000n;
const sampleNote = "Sample data: invented for the demo";

const protocols = {
  soil: {
    name: "sample-soil-carbon",
    className: "SoilSample",
    measure: "organicCarbon",
    label: "Organic carbon, % of dry mass",
  },
  birds: {
    name: "sample-meadow-birds",
    className: "BirdCount",
    measure: "breedingPairs",
    label: "Breeding pairs of meadow birds",
  },
} as const;

/** Corners are in ten-thousandths of a degree, east and north of the origin. */
const origin = { east: 56_000, north: 519_800 };
const fields = [
  {
    name: "North field",
    owner: "farmer",
    protocol: "soil",
    value: 3.4,
    corners: "0 34, 44 38, 52 47, 49 62, 21 64, -4 57",
  },
  {
    name: "Home field",
    owner: "farmer",
    protocol: "soil",
    value: 2.6,
    corners: "4 4, 30 1, 47 9, 44 36, 0 32, -3 19",
  },
  {
    name: "Long acre",
    owner: "erin",
    protocol: "soil",
    value: 2.1,
    corners: "50 9, 71 5, 78 30, 76 59, 53 62, 56 46, 47 37",
  },
  {
    name: "Brook meadow",
    owner: "erin",
    protocol: "birds",
    value: 14,
    corners: "74 4, 104 -2, 122 8, 126 21, 109 29, 81 29",
  },
  {
    name: "Willow meadow",
    owner: "erin",
    protocol: "birds",
    value: 9,
    corners: "81 31, 110 31, 118 42, 108 55, 94 53, 79 58",
  },
  {
    name: "South pasture",
    owner: "farmer",
    protocol: "birds",
    value: 6,
    corners: "12 -19, 41 -24, 68 -15, 70 3, 49 7, 31 -1, 8 1",
  },
] as const;

async function graphOf({ curators }: Cast, turtle: string): Promise<string> {
  const prefixes = { ...namespaces, s: `${accountUri(curators)}/s/`, "": "https://example.org/payment#" };
  const head = Object.entries(prefixes).map(([prefix, iri]) => `@prefix ${prefix}: <${iri}> .\n`);
  return canonicalGraph(await parseRdf(head.join("") + turtle, "turtle", "the demo"));
}

const storing = (signer: string, ntriples: string) =>
  create(MsgStoreGraphSchema, { signer, ntriples, hash: blake2b256(ntriples) });

function group(members: string[], decisionThreshold: string, role: string): Message {
  const weighted = members.map((address) => ({ address, weight: "1" }));
  return create(MsgCreateGroupSchema, {
    signer: members[0],
    members: weighted,
    decisionThreshold,
    memo: `${role}. ${sampleNote}`,
  });
}

function publishing(chain: DevelopmentChain, { alice, curators, verifiers }: Cast): Message[] {
  const comments = [{ text: sampleNote, language: "en" }];
  return Object.values(protocols).flatMap(({ name, className, measure, label }) => {
    const definitions = [
      { name: className, comments, class: { required_properties: [measure] } },
      { name: measure, comments, labels: [{ text: label, language: "en" }], property: { type: "decimal" } },
    ];
    const version = {
      curator: curators,
      name,
      version: "1.0",
      verifiers: [verifiers],
      claimClass: className,
    };
    return [
      fromProtoJson(MsgDefineSchema, { signers: [alice], owner: curators, definitions }, chain.registry),
      create(MsgRegisterVersionSchema, { signers: [alice], ...version }),
    ];
  });
}

async function reporting(cast: Cast, field: (typeof fields)[number]): Promise<Message[]> {
  const signer = cast[field.owner];
  const { name, className, measure } = protocols[field.protocol];
  const ring = field.corners.split(", ").map((corner) => {
    const [east, north] = corner.split(" ").map(Number);
    return [(origin.east + east) / 10_000, (origin.north + north) / 10_000] as const;
  });
  const ewkb = encodeEwkb({ type: "Polygon", coordinates: [[...ring, ring[0]]] });
  const turtle = `<https://example.org/sample/${field.name.toLowerCase().replace(" ", "-")}> a s:${className} ;
    s:${measure} "${field.value}"^^xsd:decimal ; rdfs:label "${field.name} (sample)" ; rdfs:comment "${sampleNote}" .`;
  const claim = storing(signer, await graphOf(cast, turtle));
  return [
    create(MsgStoreGeometrySchema, { signer, type: typeCode("Polygon"), ewkb }),
    claim,
    create(MsgReportResultSchema, {
      signers: [cast.carol, cast.dave],
      verifier: cast.verifiers,
      version: `${cast.curators}/esp/${name}/1.0`,
      geometry: toHex(blake2b256(ewkb)),
      claim: toHex(claim.hash),
    }),
  ];
}

async function funding(
  chain: DevelopmentChain,
  cast: Cast,
  poolId: bigint,
  code: string,
): Promise<Message[]> {
  const { funder, farmer, curators, bob } = cast;
  const { name, measure } = protocols.soil;
  const turtle = `xrn:memory :farmer <${accountUri(farmer)}> ; :protocol <${accountUri(curators)}/esp/${name}> ;
    :measure s:${measure} ; :target 3.0 ; :reward ${reward} ; :deadline "2100-01-01T00:00:00Z"^^xsd:dateTime ;
    rdfs:comment "${sampleNote}" .`;
  const graphs = [storing(funder, code), storing(funder, await graphOf(cast, turtle))];
  const windows = { challengeWindow: { seconds: 3n }, decisionWindow: { seconds: 600n } };
  return [
    ...graphs,
    create(MsgCreateContractSchema, {
      actor: funder,
      code: toHex(graphs[0].hash),
      state: toHex(graphs[1].hash),
      terms: { poolId, capabilities: ["send"], arbiter: bob, ...windows },
      deposit: [coinOf(chain, reward + 10n * fee)],
    }),
  ];
}

export async function storyMessages(
  chain: DevelopmentChain,
  cast: Cast,
  poolId: bigint,
  code: string,
): Promise<Message[]> {
  return [
    group([cast.alice, cast.bob], "1", "Curators"),
    group([cast.carol, cast.dave], "2", "Verifiers: a reporter and an approver"),
    ...publishing(chain, cast),
    ...(await Promise.all(fields.map((field) => reporting(cast, field)))).flat(),
    ...(await funding(chain, cast, poolId, code)),
  ];
}
