import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { blake2b } from "@noble/hashes/blake2.js";
import { toHex } from "../encoding/binary.ts";
import { UserError } from "../encoding/user-error.ts";
import { DataKind, HashAlgorithm } from "../generated/weft/data/v1/types_pb.ts";
import { readContent } from "./content.ts";

const folder = mkdtempSync(join(tmpdir(), "weft-content-"));
after(() => rmSync(folder, { recursive: true }));

function read(name, content, options) {
  writeFileSync(join(folder, name), content);
  return readContent(join(folder, name), options);
}

const xsd = "http://www.w3.org/2001/XMLSchema#";
const canonical = `<a:s> <a:p> "1.0E-7"^^<${xsd}double> .
<a:s> <a:p> "3.20"^^<${xsd}double> .
<a:s> <a:p> "one\\ntwo\\t"@en-gb .
<a:s> <a:p> "～" .
<a:s> <a:p> "🌃" .
`;
const turtle = `# A comment
PREFIX xsd: <${xsd}>
<a:s> <a:p> "\\U0001F303", "～"^^xsd:string, "～", """one
two\t"""@EN-gb, "3.20"^^xsd:double, 1.0E-7 .
`;
const values = [
  "🌃",
  "～",
  1e-7,
  { "@value": "3.20", "@type": `${xsd}double` },
  { "@value": "one\ntwo\t", "@language": "en-GB" },
];
const jsonLd = (context) => JSON.stringify({ "@id": "a:s", p: values, "@context": context });
writeFileSync(join(folder, "context.json"), '{"@context": {"p": "a:p"}}');

const savings = [
  ["claim.nt", canonical.split("\n").reverse().join("\r\n")],
  ["claim.TTL", `\ufeff${turtle.replaceAll("\n", "\r\n")}`],
  ["claim.txt", Buffer.from(`\ufeff${turtle}`, "utf16le")],
  ["claim", canonical],
  ["claim.jsonld", jsonLd({ p: "a:p" })],
  ["claim.json", jsonLd("context.json")],
];

for (const [name, content] of savings) {
  test(`one claim, saved as ${name}`, async () => {
    const { kind, text, hash } = await read(name, content);
    assert.deepEqual([kind, text], [DataKind.GRAPH, canonical]);
    assert.equal(toHex(hash), toHex(blake2b(Buffer.from(canonical), { dkLen: 32 })));
  });
}

const mistakes = [
  ["m.ttl", "<a:s> <a:p> [ <a:q> 1 ] .", /blank node/],
  ["m.ttl", "<field> <a:p> 1 .", /<field> is relative/],
  ["m.ttl", "@prefix : <#> . <a:s> :p 1 .", /<#p> is relative/],
  ["m.ttl", "<a:s> <a:p> 1 .\n<a:s> soil:p 1 .", /m.ttl:2: not valid turtle: Undefined prefix/],
  ["m.ttl", "<a:s> <a:p> <http://a/100%> .", /"%" without two hex digits/],
  ["m.ttl", '<a:s> <a:p> "x"@e .', /not well-formed/],
  ["m.jsonld", jsonLd("https://example.org/context"), /only local contexts/],
  ["m.jsonld", jsonLd("absent.json"), /no such file/],
  ["m.jsonld", jsonLd({}), /would be lost.*"p"/],
  ["m.jsonld", '{"@id": "field", "a:p": 1}', /field/],
  ["m.jsonld", '{"@id": 1}', /not valid JSON-LD/],
  ["m.jsonld", '"https://example.org/"', /must hold an object/],
];

for (const [name, content, reason] of mistakes) {
  test(`a mistake is named: ${reason.source}`, () =>
    assert.rejects(read(name, content), (error) => error instanceof UserError && reason.test(error.message)));
}

test("a file's own base resolves its relative IRIs", async () => {
  const { text } = await read("b.ttl", "@base <http://a/b/> . <c> <../p> <#o> .");
  assert.equal(text, "<http://a/b/c> <http://a/p> <http://a/b/#o> .\n");
});

test("a dataset's hash does not depend on the labels of its blank nodes", async () => {
  const first = await read("d.nq", '_:x <a:p> _:y <a:g> .\n_:y <a:p> "1" .\n_:y <a:p> "1" .\n');
  const second = await read(
    "d.jsonld",
    JSON.stringify([
      { "@id": "_:m", "a:p": "1" },
      { "@id": "a:g", "@graph": { "a:p": { "@id": "_:m" } } },
    ]),
  );
  assert.equal(first.kind, DataKind.DATASET);
  assert.match(first.text, /^(_:c14n[01] .*\n){2}$/);
  assert.deepEqual(second, first);
});

test("blank nodes that cannot be told apart are refused, not searched without end", async () => {
  const nodes = [...Array(7).keys()].map((index) => `_:n${index}`);
  const clique = nodes.flatMap((from) => nodes.map((to) => `${from} <a:p> ${to} .\n`)).join("");
  await assert.rejects(read("clique.nq", clique, { dataset: true }), /too many blank nodes look alike/);
});

test("other files are hashed as they are, across chunks, after the salt", async () => {
  const bytes = Buffer.alloc(2 * 1024 * 1024 + 3, "{a,b\r\n");
  const salt = Buffer.alloc(32, 7);
  const plain = await read("table.csv", bytes);
  assert.deepEqual([plain.kind, toHex(plain.hash)], [DataKind.TRACKED, toHex(blake2b(bytes, { dkLen: 32 }))]);
  const salted = await read("table.csv", bytes, { algorithm: HashAlgorithm.SHA256, salt });
  assert.equal(toHex(salted.hash), createHash("sha256").update(salt).update(bytes).digest("hex"));
  await assert.rejects(readContent(folder), /it is a folder/);
});
