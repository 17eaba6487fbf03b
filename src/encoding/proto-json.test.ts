import assert from "node:assert/strict";
import { test } from "node:test";
import { create, createRegistry, equals } from "@bufbuild/protobuf";
import fc from "fast-check";
import { MsgSendSchema } from "../generated/cosmos/bank/v1beta1/tx_pb.ts";
import { PageRequestSchema } from "../generated/cosmos/base/query/v1beta1/pagination_pb.ts";
import { ModeInfoSchema, TxBodySchema, TxSchema } from "../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { packAny } from "./any.ts";
import { parseJson, stringifyJson } from "./json-text.ts";
import { fromProtoJson, toProtoJson } from "./proto-json.ts";

const registry = createRegistry(MsgSendSchema, TxBodySchema);
const read = (schema, text) => fromProtoJson(schema, parseJson(text, "text"), registry);

test("a transaction survives its JSON, even with messages of unknown types", () => {
  const uint64 = fc.bigInt(0n, 2n ** 64n - 1n);
  const known = fc.string().map((fromAddress) => packAny(MsgSendSchema, { fromAddress }));
  const foreign = fc.record({ typeUrl: fc.constant("/foreign.Msg"), value: fc.uint8Array() });
  const tx = fc.record({
    body: fc.record({
      messages: fc.array(fc.oneof(known, foreign), { maxLength: 3 }),
      timeoutHeight: uint64,
      timeoutTimestamp: fc.option(
        fc.record({ seconds: fc.bigInt(0n, 2n ** 33n), nanos: fc.nat(999_999_999) }),
        { nil: undefined },
      ),
    }),
    signatures: fc.array(fc.uint8Array(), { maxLength: 2 }),
  });
  fc.assert(
    fc.property(tx, (fields) => {
      const message = create(TxSchema, fields);
      assert.ok(
        equals(TxSchema, read(TxSchema, stringifyJson(toProtoJson(TxSchema, message, registry))), message),
      );
    }),
    { seed: 1 },
  );
});

test("defaults are written, with null for empty bytes", () => {
  assert.equal(
    stringifyJson(toProtoJson(PageRequestSchema, create(PageRequestSchema), registry)),
    '{"key":null,"offset":"0","limit":"0","count_total":false,"reverse":false}',
  );
});

test("camel case, bare numbers and short enum names are read", () => {
  assert.equal(read(TxBodySchema, '{"timeoutHeight":18446744073709551615}').timeoutHeight, 2n ** 64n - 1n);
  assert.equal(read(ModeInfoSchema, '{"single":{"mode":"legacy-amino-json"}}').sum.value.mode, 127);
});

for (const [schema, text, message] of [
  [MsgSendSchema, '{"amount":[{"denom":5}]}', "amount[0].denom: expected a string, got 5"],
  [MsgSendSchema, '{"amount":{}}', "amount: expected an array, got {}"],
  [MsgSendSchema, "[]", "expected an object (cosmos.bank.v1beta1.MsgSend), got []"],
  [
    MsgSendSchema,
    '{"to":""}',
    "to: unknown field; cosmos.bank.v1beta1.MsgSend has from_address, to_address, amount",
  ],
  [
    PageRequestSchema,
    '{"limit":-1}',
    "limit: expected a whole number from 0 to 18446744073709551615, got -1",
  ],
  [PageRequestSchema, '{"key":"*"}', 'key: expected base64, got "*"'],
  [PageRequestSchema, '{"reverse":"yes"}', 'reverse: expected true or false, got "yes"'],
  [TxBodySchema, '{"messages":[{}]}', 'messages[0]: expected an object with "@type", got {}'],
  [TxBodySchema, '{"messages":[{"@type":"/a.B"}]}', "messages[0]: unable to resolve type URL /a.B"],
  [
    TxBodySchema,
    '{"timeout_timestamp":"noon"}',
    'timeout_timestamp: expected a time such as "2030-01-31T12:00:00Z", got "noon"',
  ],
  [ModeInfoSchema, '{"single":{},"multi":{}}', "multi: cannot be given together with single"],
  [
    ModeInfoSchema,
    `${'{"multi":{"mode_infos":['.repeat(60)}${"]}}".repeat(60)}`,
    "messages are nested deeper than 100 levels",
  ],
]) {
  test(`refuses with: ${message}`, () =>
    assert.throws(() => read(schema, text), { name: "UserError", message }));
}
