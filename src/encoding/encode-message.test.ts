import assert from "node:assert/strict";
import { test } from "node:test";
import { create, fromBinary, ScalarType, toBinary } from "@bufbuild/protobuf";
import fc from "fast-check";
import { assembleChain } from "../app/chain.ts";
import { weft } from "../chain/weft.ts";
import { CoinSchema } from "../generated/cosmos/base/v1beta1/coin_pb.ts";
import { SignDocSchema } from "../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { encodeMessage } from "./encode-message.ts";

const scalars = {
  [ScalarType.STRING]: fc.oneof(fc.string({ unit: "binary", maxLength: 8 }), fc.constant("x".repeat(200))),
  [ScalarType.BYTES]: fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constant(new Uint8Array(17_000))),
  [ScalarType.BOOL]: fc.boolean(),
  [ScalarType.UINT64]: fc.bigInt(0n, 2n ** 64n - 1n),
  [ScalarType.INT64]: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  [ScalarType.UINT32]: fc.nat(),
};

function messages(schema, depth) {
  const fields = schema.fields.flatMap((field) => {
    const nests = depth > 0 && field.message && !field.message.typeName.endsWith("Value");
    const value = nests ? messages(field.message, depth - 1) : scalars[field.scalar];
    if (!value || field.oneof || field.fieldKind === "map") return [];
    return [[field.localName, field.fieldKind === "list" ? fc.array(value, { maxLength: 2 }) : value]];
  });
  return fc.record(Object.fromEntries(fields), { requiredKeys: [] });
}

test("every message of the chain is written as the library writes it", () => {
  const schemas = [...assembleChain(weft).registry].filter(
    ({ kind, file }) => kind === "message" && file.name !== "google/protobuf/descriptor",
  );
  assert.ok(schemas.length > 300);
  for (const schema of schemas) {
    for (const message of fc.sample(messages(schema, 2), { seed: 1, numRuns: 8 })) {
      const expected = Buffer.from(toBinary(schema, create(schema, message)));
      assert.ok(expected.equals(encodeMessage(schema, message)), schema.typeName);
    }
  }
});

test("unknown fields survive, and a number out of range is refused without harming the next message", () => {
  assert.throws(() => encodeMessage(SignDocSchema, { chainId: "a", accountNumber: -1n }), /invalid uint64/);
  const bytes = Buffer.from([0x0a, 1, 0x61, 0x78, 5]);
  assert.deepEqual(encodeMessage(CoinSchema, fromBinary(CoinSchema, bytes)), bytes);
});
