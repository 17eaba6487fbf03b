// What the chain accepts and a database may not.
import { createRequire } from "node:module";
import type { ChainClient } from "../../features/support/client.ts";
import { blake2b256 } from "../../src/crypto/blake2b.ts";
import { packAny } from "../../src/encoding/any.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { literal } from "../../src/encoding/rdf/terms.ts";
import { MsgExecuteContractSchema } from "../../src/generated/cosmwasm/wasm/v1/tx_pb.ts";
import { puppet } from "../../src/vm/fixtures/contracts.ts";

interface Chain {
  readonly client: Pick<ChainClient, "send" | "trySend">;
  readonly alice: string;
}

export const oddText = `a\0b '); DROP TABLE blocks; -- $1 \\u0022 } ; DROP ALL ; # \\\\u0041 \\ " \r\n \uffff \u{1F331}`;

const shapes = [
  ["POLYGON", "POLYGON((0 0,2 2,2 0,0 2,0 0))"],
  ["POLYGON", "POLYGON((1 1,1 1,1 1,1 1))"],
  ["POLYGON", "POLYGON((-180 -90,180 -90,180 90,-180 90,-180 -90))"],
  ["LINE_STRING", "LINESTRING(0 0,180 0,0 90,0 -90)"],
  ["POINT", "POINT(180 90)"],
];

export function storeGraph({ client, alice }: Chain, ntriples: string, memo = ""): Promise<unknown> {
  const message = {
    "@type": "/weft.data.v1.MsgStoreGraph",
    signer: alice,
    ntriples,
    hash: toBase64(blake2b256(ntriples)),
  };
  return client.send("alice", message, { gas: 100_000_000, body: { memo } });
}

async function sendRdf(chain: Chain): Promise<void> {
  const lines = [
    `<a:odd> <a:text> ${literal(oddText)} .\n`,
    `<a:odd> <a:typed> "x"^^<http://www.w3.org/2001/XMLSchema#integer> .\n`,
    `<a:odd> <a:word> "x"@en-x-private .\n`,
    `<http://example.org/');DROP%20ALL;--$&> <a:p> <urn:weft:index> .\n`,
    `<urn:weft:index> <urn:weft:index> "forged" .\n`,
  ];
  await storeGraph(chain, lines.join(""), oddText);
  const many = Array.from({ length: 25_000 }, (_, index) => `<a:s> <a:p> "${100_000 + index}" .\n`);
  await storeGraph(chain, many.join(""));
}

async function sendContractJson({ client, alice }: Chain): Promise<void> {
  const code = {
    "@type": "/cosmwasm.wasm.v1.MsgStoreCode",
    sender: alice,
    wasm_byte_code: toBase64(puppet()),
  };
  await client.send("alice", code);
  const event = {
    type: Array.from({ length: 300 }, (_, index) => toBase64(blake2b256(`${index}`))).join("\0"),
    attributes: [{ key: "k\0", value: oddText }],
  };
  const instantiate = { sender: alice, code_id: "1", label: "'); --", msg: { ok: { events: [event] } } };
  const { responses } = await client.send("alice", {
    "@type": "/cosmwasm.wasm.v1.MsgInstantiateContract",
    ...instantiate,
  });
  // The contract fails, and the transaction is in a block all the same.
  const deep = `${"[".repeat(250)}${"]".repeat(250)}`;
  const msg = Buffer.from(
    `{"error": [1e999999, 1e-999999, ${"9".repeat(200_000)}, {"\\u0000": "\\ud800"}, ${deep}]}`,
  );
  const execute = packAny(MsgExecuteContractSchema, { sender: alice, contract: responses[0].address, msg });
  const { stage, log } = await client.trySend("alice", execute);
  if (stage !== "block") throw new Error(log);
}

export async function sendOddities(chain: Chain): Promise<void> {
  const { client, alice: signer } = chain;
  const { Geometry } = createRequire(import.meta.url)("wkx");
  await sendRdf(chain);
  await sendContractJson(chain);
  await client.send("alice", [
    ...shapes.map(([type, text]) => ({
      "@type": "/weft.geo.v1.MsgStoreGeometry",
      ...{ signer, type, ewkb: toBase64(Geometry.parse(`SRID=4326;${text}`).toEwkb()) },
    })),
    { "@type": "/weft.data.v1.MsgStoreRaw", signer, data: "AAD/" },
    {
      "@type": "/weft.data.v1.MsgTrackData",
      signer,
      hash: toBase64(blake2b256("")),
      algorithm: "HASH_ALGORITHM_SHA256",
      urls: ["https://example.org/');--"],
    },
    {
      "@type": "/weft.group.v1.MsgCreateGroup",
      signer,
      members: [{ address: signer, weight: `${2n ** 255n}` }],
      decision_threshold: "1",
      memo: oddText,
    },
  ]);
}
