import assert from "node:assert/strict";
import { test } from "node:test";
import { create, createRegistry } from "@bufbuild/protobuf";
import { AnySchema, DurationSchema, TimestampSchema } from "@bufbuild/protobuf/wkt";
import { serializeSignDoc } from "@cosmjs/amino";
import { AminoTypes, createDefaultAminoConverters } from "@cosmjs/stargate";
import fc from "fast-check";
import { MsgSendSchema } from "../generated/cosmos/bank/v1beta1/tx_pb.ts";
import { LegacyAminoPubKeySchema } from "../generated/cosmos/crypto/multisig/keys_pb.ts";
import { PubKeySchema } from "../generated/cosmos/crypto/secp256k1/keys_pb.ts";
import { aminoJson, canonicalJson } from "./amino-json.ts";
import { packAny } from "./any.ts";

const registry = createRegistry(MsgSendSchema, LegacyAminoPubKeySchema, PubKeySchema, AnySchema);

test("a send is signed as the same bytes as by CosmJS", () => {
  const cosmjs = new AminoTypes(createDefaultAminoConverters());
  const text = fc.string({ minLength: 1, unit: "grapheme" });
  const coin = fc.record({ denom: text, amount: fc.nat().map(String) });
  const send = fc.record({ fromAddress: text, toAddress: text, amount: fc.array(coin, { maxLength: 3 }) });
  fc.assert(
    fc.property(send, (value) => {
      const theirs = serializeSignDoc(cosmjs.toAmino({ typeUrl: "/cosmos.bank.v1beta1.MsgSend", value }));
      const ours = canonicalJson(aminoJson(AnySchema, packAny(MsgSendSchema, value), registry));
      assert.equal(ours, Buffer.from(theirs).toString());
    }),
    { seed: 1 },
  );
});

test("keys sort by their UTF-8 bytes, and strings are escaped as Go does", () => {
  assert.equal(
    canonicalJson({ "😀": 1, "\uFFFD": 2, 10: "<&>\u2028", 9: "\uD800", z: [-0, null, true] }),
    '{"10":"\\u003c\\u0026\\u003e\\u2028","9":"\uFFFD","z":[-0,null,true],"\uFFFD":2,"😀":1}',
  );
  assert.throws(() => canonicalJson(JSON.parse("1e400")), /too large/);
  assert.throws(() => canonicalJson(JSON.parse("[".repeat(2000) + "]".repeat(2000))), /nested deeper/);
});

test("keys, times and durations have their own forms", () => {
  const publicKeys = [packAny(PubKeySchema, { key: Uint8Array.of(1, 2, 3) })];
  assert.deepEqual(
    aminoJson(
      LegacyAminoPubKeySchema,
      create(LegacyAminoPubKeySchema, { threshold: 1, publicKeys }),
      registry,
    ),
    {
      type: "tendermint/PubKeyMultisigThreshold",
      value: { threshold: "1", pubkeys: [{ type: "tendermint/PubKeySecp256k1", value: "AQID" }] },
    },
  );
  const time = (seconds, nanos) =>
    aminoJson(TimestampSchema, create(TimestampSchema, { seconds, nanos }), registry);
  assert.equal(time(10n, 500_000_000), "1970-01-01T00:00:10.5Z");
  assert.equal(time(10n, 0), "1970-01-01T00:00:10Z");
  assert.throws(() => time(2n ** 60n, 0), /outside the years/);
  assert.equal(
    aminoJson(DurationSchema, create(DurationSchema, { seconds: 2n, nanos: 5 }), registry),
    "2000000005",
  );
});

test("an unknown, broken or endless Any is refused", () => {
  const encode = (any) => () => aminoJson(AnySchema, create(AnySchema, any), registry);
  assert.throws(encode({ typeUrl: "/no.Such" }), /unable to resolve type URL \/no.Such/);
  assert.throws(
    encode({ typeUrl: "/cosmos.bank.v1beta1.MsgSend", value: Uint8Array.of(10, 9) }),
    /are not a cosmos.bank/,
  );
  let nested = packAny(MsgSendSchema, {});
  for (let depth = 0; depth < 100; depth++) nested = packAny(AnySchema, nested);
  assert.throws(encode(nested), /nested deeper than 100/);
});
