// The inputs that take the registry longest for each unit of gas. Content is stored already, so no write pays for it.
import { create, type Message } from "@bufbuild/protobuf";
import { blake2b256 } from "../../../src/crypto/blake2b.ts";
import { toHex } from "../../../src/encoding/binary.ts";
import { encodeEwkb, typeCode } from "../../../src/encoding/geometry/ewkb.ts";
import { type Geometry, maximumPoints } from "../../../src/encoding/geometry/geometry.ts";
import { accountUri, rdfType, wktLiteral } from "../../../src/encoding/rdf/terms.ts";
import { MsgStoreGraphSchema, MsgStoreRawSchema } from "../../../src/generated/weft/data/v1/tx_pb.ts";
import { MsgRegisterVersionSchema, MsgReportResultSchema } from "../../../src/generated/weft/esp/v1/tx_pb.ts";
import { MsgStoreGeometrySchema } from "../../../src/generated/weft/geo/v1/tx_pb.ts";
import { MsgDefineSchema } from "../../../src/generated/weft/schema/v1/tx_pb.ts";
import { PropertyType } from "../../../src/generated/weft/schema/v1/types_pb.ts";
import { times } from "../../simulate/random.ts";
import type { Rig } from "./rig.ts";

export async function registry(rig: Rig): Promise<void> {
  const { signer } = rig;
  const signers = [signer];
  const send = (message: Message) => rig.send([message]);
  const time = (name: string, message: Message) => rig.time(name, [message], { sizeIsFree: true });

  async function store(name: string, content: string | Uint8Array, message: Message): Promise<string> {
    await send(message);
    if (name) await time(name, message);
    return toHex(blake2b256(content));
  }

  function graph(name: string, lines: string[]): Promise<string> {
    const ntriples = lines.sort().join("");
    return store(
      name,
      ntriples,
      create(MsgStoreGraphSchema, { signer, ntriples, hash: blake2b256(ntriples) }),
    );
  }

  function shape(name: string, geometry: Geometry): Promise<string> {
    const ewkb = encodeEwkb(geometry);
    return store(name, ewkb, create(MsgStoreGeometrySchema, { signer, type: typeCode(geometry.type), ewkb }));
  }

  await graph(
    "a graph of short lines",
    times(20_000, (index) => `<a:> <a:> <a:${index}> .\n`),
  );
  await graph(
    "a graph of short hosts",
    times(10_000, (index) => `<a://[::]> <a://é> "${index}"^^<a://é> .\n`),
  );
  await graph("a graph of escapes", [`<a:> <a:> "${"\\n".repeat(200_000)}" .\n`]);
  const data = new Uint8Array(60_000);
  await store("raw data", data, create(MsgStoreRawSchema, { signer, data }));
  await shape("a MultiPoint", {
    type: "MultiPoint",
    coordinates: times(maximumPoints, () => [1, 2] as const),
  });
  const triangle = times(4, (index) => [index % 3, index === 1 ? 1 : 0] as const);
  const geometry = await shape("a MultiPolygon", {
    type: "MultiPolygon",
    coordinates: times(8000, () => [triangle]),
  });

  const own = (name: string) => `<${accountUri(signer)}/s/${name}>`;
  const names = times(200, (index) => `p${index}`);
  const definitions = [
    ...names.map((name) => ({ name, property: { type: PropertyType.WKT } })),
    ...times(50, (index) => ({ name: `C${index}`, class: { optionalProperties: names } })),
  ];
  const define = create(MsgDefineSchema, { signers, owner: signer, definitions });
  await time("250 definitions", define);
  await send(define);
  const protocol = {
    signers,
    curator: signer,
    name: "a",
    version: "1",
    verifiers: signers,
    claimClass: "C0",
  };
  await send(create(MsgRegisterVersionSchema, protocol));
  const version = `${signer}/esp/a/1`;
  const instance = (index: number) => `<a:${index}> <${rdfType}> ${own("C0")} .\n`;
  const claims = {
    "a check of many instances": times(1000, instance),
    "a check of long WKT": [
      instance(0),
      `<a:0> ${own("p0")} "MULTIPOINT(${times(60_000, () => "(1 2)")})"^^<${wktLiteral}> .\n`,
    ],
  };
  for (const [name, lines] of Object.entries(claims)) {
    const claim = await graph("", lines);
    await time(name, create(MsgReportResultSchema, { signers, verifier: signer, version, geometry, claim }));
  }
}
