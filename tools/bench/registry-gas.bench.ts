// The inputs that take the registry longest for each unit of gas. Content is stored already, so no write pays for it.
import type { Any } from "@bufbuild/protobuf/wkt";
import { connect } from "../../src/client/connection.ts";
import { blake2b256 } from "../../src/crypto/blake2b.ts";
import { packAny } from "../../src/encoding/any.ts";
import { toHex } from "../../src/encoding/binary.ts";
import { encodeEwkb, typeCode } from "../../src/encoding/geometry/ewkb.ts";
import { type Geometry, maximumPoints } from "../../src/encoding/geometry/geometry.ts";
import { accountUri, rdfType, wktLiteral } from "../../src/encoding/rdf/terms.ts";
import { Service } from "../../src/generated/cosmos/tx/v1beta1/service_pb.ts";
import { MsgStoreGraphSchema } from "../../src/generated/weft/data/v1/tx_pb.ts";
import { MsgRegisterVersionSchema, MsgReportResultSchema } from "../../src/generated/weft/esp/v1/tx_pb.ts";
import { MsgStoreGeometrySchema } from "../../src/generated/weft/geo/v1/tx_pb.ts";
import { MsgDefineSchema } from "../../src/generated/weft/schema/v1/tx_pb.ts";
import { PropertyType } from "../../src/generated/weft/schema/v1/types_pb.ts";
import { startDevelopmentChain, using } from "./chains.ts";
import { type Figure, medianOf } from "./figure.ts";
import { commit, funder, type Target } from "./load.ts";

const gasLimit = 100_000_000n;
/** A contract's message pays nothing for its size, so that gas is left out. */
const gasPerTransactionByte = 10;

const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

async function measureOn(target: Target): Promise<Figure[]> {
  const signer = (await funder(target)).address;
  const signers = [signer];
  const sign = async (message: Any) => (await funder(target)).sign(message, gasLimit);
  const send = async (message: Any) => commit(target, await sign(message));
  const figures: Figure[] = [];

  async function time(name: string, message: Any): Promise<void> {
    const txBytes = await sign(message);
    const value = await medianOf(5, async () => {
      const start = performance.now();
      const { gasInfo } = await connect(target.rpc).query(Service.method.simulate, { txBytes });
      return (
        ((performance.now() - start) * 1e6) /
        (Number(gasInfo?.gasUsed) - txBytes.length * gasPerTransactionByte)
      );
    });
    figures.push({ name: `Time for each gas: ${name}`, unit: "ns", value, target: { atMost: 10 } });
  }

  async function store(name: string, content: string | Uint8Array, message: Any): Promise<string> {
    await send(message);
    if (name) await time(name, message);
    return toHex(blake2b256(content));
  }

  function graph(name: string, lines: string[]): Promise<string> {
    const ntriples = lines.sort().join("");
    return store(
      name,
      ntriples,
      packAny(MsgStoreGraphSchema, { signer, ntriples, hash: blake2b256(ntriples) }),
    );
  }

  function shape(name: string, geometry: Geometry): Promise<string> {
    const ewkb = encodeEwkb(geometry);
    return store(
      name,
      ewkb,
      packAny(MsgStoreGeometrySchema, { signer, type: typeCode(geometry.type), ewkb }),
    );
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
  const define = packAny(MsgDefineSchema, { signers, owner: signer, definitions });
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
  await send(packAny(MsgRegisterVersionSchema, protocol));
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
    await time(name, packAny(MsgReportResultSchema, { signers, verifier: signer, version, geometry, claim }));
  }
  return figures;
}

export const measure = (): Promise<Figure[]> => using(startDevelopmentChain(), measureOn);
