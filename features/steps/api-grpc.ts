import assert from "node:assert/strict";
import { once } from "node:events";
import { promisify } from "node:util";
import { create, createFileRegistry, createRegistry, fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { Then, When } from "@cucumber/cucumber";
import { fromProtoJson, toProtoJson } from "../../src/encoding/proto-json.ts";
import { Service as TxService } from "../../src/generated/cosmos/tx/v1beta1/service_pb.ts";
import { ServerReflection } from "../../src/generated/grpc/reflection/v1/reflection_pb.ts";
import { assertContains } from "../support/matching.ts";

const loadGrpc = () => import("@grpc/grpc-js");
const same = (bytes) => Buffer.from(bytes);

async function open(world, Client) {
  await world.chain();
  const grpc = await loadGrpc();
  const client = new (Client ?? grpc.Client)(world.devnet.grpc, grpc.credentials.createInsecure(), {
    "grpc.enable_http_proxy": 0,
  });
  world.cleanUp(() => client.close());
  return client;
}

/** The bytes of a request to a method such as "cosmos.bank.v1beta1.Query/Balance", and a reader of its answer. */
async function codec(world, path, text) {
  const registry = createRegistry((await world.chain()).registry, TxService);
  const [service, name] = path.split("/");
  const { input, output } = registry.getService(service).methods.find((method) => method.name === name);
  return {
    request: toBinary(input, fromProtoJson(input, world.json(text), registry)),
    read: (bytes) => toProtoJson(output, fromBinary(output, bytes), registry),
  };
}

async function call(world, path, text, height) {
  const { request, read } = await codec(world, path, text);
  const client = await open(world);
  const metadata = new (await loadGrpc()).Metadata();
  if (height) metadata.set("x-cosmos-block-height", world.expand(height));
  const headers = new Headers();
  world.answer = await new Promise((resolve) => {
    client
      .makeUnaryRequest(`/${path}`, same, read, request, metadata, (error, json) =>
        resolve({ json, headers, error: error?.code, log: error?.details }),
      )
      .on("metadata", (received) => {
        for (const [name, value] of Object.entries(received.getMap())) headers.set(name, value);
      });
  });
}

When("grpc-js calls {string} with {string}", function (path, text) {
  return call(this, path, text);
});

When("grpc-js calls {string} at height {string} with {string}", function (path, height, text) {
  return call(this, path, text, height);
});

Then("the call fails with {word} and {string}", async function (status, text) {
  assert.equal(this.answer.error, (await loadGrpc()).status[status], this.answer.log);
  assertContains(this.answer.log, this.expand(text));
});

When("{string} is called as {string} with {string}", async function (path, type, text) {
  const { request, read } = await codec(this, path, text);
  const frame = Buffer.concat([Buffer.alloc(5), request]);
  frame.writeUInt32BE(request.length, 1);
  const isText = type.endsWith("-text");
  const options = {
    method: "POST",
    headers: { "content-type": type },
    body: isText ? frame.toString("base64") : frame,
  };
  const response = await fetch(`${this.devnet.rest}/${path}`, options);
  const raw = Buffer.from(await response.arrayBuffer());
  const body = isText
    ? Buffer.concat(
        String(raw)
          .split(/=+/)
          .map((part) => Buffer.from(part, "base64")),
      )
    : raw;
  const end = 5 + body.readUInt32BE(1);
  assertContains(String(body.subarray(end)), "grpc-status: 0");
  this.answer = { json: read(body.subarray(5, end)) };
});

/** A function that asks one question after another on a single reflection stream. */
async function reflection(world, version) {
  const { input, output } = ServerReflection.method.serverReflectionInfo;
  const stream = (await open(world)).makeBidiStreamRequest(
    `/grpc.reflection.${version}.ServerReflection/ServerReflectionInfo`,
    (json) => same(toBinary(input, fromProtoJson(input, json, createRegistry()))),
    (bytes) => fromBinary(output, bytes).messageResponse.value,
  );
  world.cleanUp(() => once(stream.end(), "status"));
  return async (json) => {
    stream.write(json);
    return (await once(stream, "data"))[0];
  };
}

const filesOf = ({ fileDescriptorProto }) =>
  fileDescriptorProto.map((bytes) => fromBinary(FileDescriptorProtoSchema, bytes));

When("the services are learned by reflection {word}", async function (version) {
  const ask = await reflection(this, version);
  this.learned = new Map();
  for (const { name } of (await ask({ list_services: "" })).service) {
    this.learned.set(name, filesOf(await ask({ file_containing_symbol: name })));
  }
});

function importsFirst(files, name = files[0].name, sorted = new Set()) {
  const file = files.find((candidate) => candidate.name === name);
  assert.ok(file, `${name} is imported but was not sent`);
  if (!sorted.has(file)) for (const imported of file.dependency) importsFirst(files, imported, sorted);
  return sorted.add(file);
}

const descriptorSet = (files) => create(FileDescriptorSetSchema, { file: [...importsFirst(files)] });

Then("they include {string} and {string}, each with all its imports", function (first, second) {
  for (const name of [first, second])
    assert.ok(createFileRegistry(descriptorSet(this.learned.get(name))).getService(name));
});

Then("a client made from them reads {word}'s balance", async function (name) {
  const { loadFileDescriptorSetFromBuffer } = await import("@grpc/proto-loader");
  const bytes = toBinary(
    FileDescriptorSetSchema,
    descriptorSet(this.learned.get("cosmos.bank.v1beta1.Query")),
  );
  const definition = (await loadGrpc()).loadPackageDefinition(loadFileDescriptorSetFromBuffer(same(bytes)));
  const client = await open(this, definition.cosmos.bank.v1beta1.Query);
  const { balance } = await promisify(client.Balance.bind(client))({
    address: this.address(name),
    denom: "uxrn",
  });
  assert.equal(BigInt(balance.amount), await (await this.chain()).balance(this.address(name)));
});

Then("reflection answers:", async function (table) {
  const ask = await reflection(this, "v1");
  for (const { request, answer } of table.hashes()) {
    const found = await ask(JSON.parse(request));
    assertContains(
      found.fileDescriptorProto
        ? filesOf(found)[0].name
        : String(found.errorMessage ?? found.extensionNumber),
      answer,
    );
  }
});
