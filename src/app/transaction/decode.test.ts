import assert from "node:assert/strict";
import { test } from "node:test";
import { create, toBinary } from "@bufbuild/protobuf";
import { MsgSend } from "cosmjs-types/cosmos/bank/v1beta1/tx";
import { AuthInfo, TxBody, TxRaw } from "cosmjs-types/cosmos/tx/v1beta1/tx";
import fc from "fast-check";
import { weft } from "../../chain/weft.ts";
import { packPublicKey } from "../../crypto/public-keys.ts";
import { packAny } from "../../encoding/any.ts";
import { MsgSendSchema } from "../../generated/cosmos/bank/v1beta1/tx_pb.ts";
import {
  AuthInfoSchema,
  SignerInfoSchema,
  TxBodySchema,
  TxRawSchema,
} from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { MsgCreateProposalSchema } from "../../generated/weft/proposal/v1/tx_pb.ts";
import { assembleChain } from "../chain.ts";
import { decodeTransaction } from "./decode.ts";

const { registry } = assembleChain(weft);
const encode = (schema, fields) => toBinary(schema, create(schema, fields));
const amount = [{ denom: "uxrn", amount: "5" }];
const send = packAny(MsgSendSchema, { fromAddress: "alice", toAddress: "bob", amount });
const proposing = (action) => packAny(MsgCreateProposalSchema, { group: "group", actions: [action] });
const bodyOf = (messages) => encode(TxBodySchema, { messages, memo: "é", timeoutHeight: 300n });
const authInfoBytes = encode(AuthInfoSchema, {
  fee: { amount, gasLimit: 200_000n, payer: "carol" },
  signerInfos: [
    {
      publicKey: packPublicKey({ kind: "secp256k1", bytes: new Uint8Array(33).fill(2) }),
      modeInfo: { sum: { case: "single", value: { mode: 1 } } },
      sequence: 7n,
    },
  ],
});
const whole = (parts) =>
  encode(TxRawSchema, {
    bodyBytes: bodyOf([send, proposing(send)]),
    authInfoBytes,
    signatures: [Uint8Array.of(1, 2, 3)],
    ...parts,
  });

/** Tags, lengths and the edges of varints, beside any bytes. */
const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc
    .constantFrom(
      "0a00",
      "1200",
      "1a00",
      "1801",
      "8000",
      "ffffffff0f",
      "ffffffffffffffffff7f",
      "824000",
      "efbbbf",
    )
    .map((hex) => Buffer.from(hex, "hex")),
);
const damaged = (bytes) =>
  fc
    .array(fc.tuple(fc.oneof(fc.nat(bytes.length), fc.constantFrom(0, bytes.length)), fc.nat(2), insertion), {
      minLength: 1,
      maxLength: 2,
    })
    .map((edits) =>
      edits.reduce(
        (old, [at, cut, added]) => Buffer.concat([old.subarray(0, at), added, old.subarray(at + cut)]),
        bytes,
      ),
    );

test("damaged bytes are refused as undecodable, or mean what CosmJS reads in them", () => {
  const transactions = fc.oneof(
    damaged(whole({})),
    damaged(bodyOf([send, proposing(send)])).map((bodyBytes) => whole({ bodyBytes })),
    damaged(authInfoBytes).map((authInfoBytes) => whole({ authInfoBytes })),
    damaged(send.value).map((value) => whole({ bodyBytes: bodyOf([{ ...send, value }]) })),
  );
  let accepted = 0;
  const property = fc.property(transactions, (bytes) => {
    let ours;
    try {
      ours = decodeTransaction(bytes, registry);
    } catch (error) {
      return assert.deepEqual([error.definition?.codespace, error.definition?.code], ["sdk", 2], error.stack);
    }
    accepted++;
    const raw = TxRaw.decode(bytes);
    const [body, { fee, signerInfos }] = [TxBody.decode(raw.bodyBytes), AuthInfo.decode(raw.authInfoBytes)];
    const payment = ({ fromAddress, toAddress, amount }) => [
      fromAddress,
      toAddress,
      amount.map((coin) => coin.amount + coin.denom),
    ];
    assert.deepEqual(
      [
        ours.body.memo,
        ours.body.timeoutHeight,
        ours.fee.gasLimit,
        ours.fee.payer,
        ours.authInfo.signerInfos.map(({ sequence }) => sequence),
      ],
      [
        body.memo,
        body.timeoutHeight,
        fee?.gasLimit ?? 0n,
        fee?.payer ?? "",
        signerInfos.map(({ sequence }) => sequence),
      ],
    );
    assert.deepEqual(
      ours.messages.flatMap(({ typeUrl, message }) => (typeUrl === send.typeUrl ? [payment(message)] : [])),
      body.messages.flatMap(({ typeUrl, value }) =>
        typeUrl === send.typeUrl ? [payment(MsgSend.decode(value))] : [],
      ),
    );
    // Nobody signs the outer encoding, so a second spelling would give the same transaction another hash.
    if (raw.bodyBytes.length > 0 && raw.authInfoBytes.length > 0) {
      assert.deepEqual(Buffer.from(TxRaw.encode(raw).finish()), Buffer.from(bytes));
    }
  });
  fc.assert(property, { seed: 13, numRuns: 6000 });
  assert.ok(accepted > 300);
});

test("messages inside messages are refused before the stack ends", () => {
  let message = send;
  for (let depth = 0; depth < 1000; depth++) message = proposing(message);
  assert.throws(
    () => decodeTransaction(whole({ bodyBytes: bodyOf([message]) }), registry),
    /nest at most 64 deep/,
  );
});

test("a second key cannot lend its type to the value of the first", () => {
  const key = (publicKey) => encode(SignerInfoSchema, { publicKey });
  const first = packPublicKey({ kind: "secp256k1", bytes: Uint8Array.of(1) });
  const both = Buffer.concat([key(first), key({ typeUrl: "/cosmos.crypto.multisig.LegacyAminoPubKey" })]);
  const bytes = whole({ authInfoBytes: Buffer.concat([Uint8Array.of(0x0a, both.length), both]) });
  assert.throws(
    () => decodeTransaction(bytes, registry),
    /field 1 of cosmos.tx.v1beta1.SignerInfo is given twice/,
  );
});
