import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { packPublicKey } from "../../src/crypto/public-keys.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import { TxRawSchema } from "../../src/generated/cosmos/tx/v1beta1/tx_pb.ts";
import { actorKeys } from "./actors.ts";

const append = (bytes, ...more) => Buffer.concat([bytes, Buffer.from(more)]);
const inMessage = (...more) => ({
  edit: ({ body }) => Object.assign(body.messages[0], { value: append(body.messages[0].value, ...more) }),
});
const inSigner = (changes) => ({ edit: ({ authInfo }) => Object.assign(authInfo.signerInfos[0], changes) });
const instead = (message) => ({ edit: ({ body }) => Object.assign(body, { messages: [message].flat() }) });
const inSeconds = (seconds) => ({ seconds: BigInt(Math.floor(Date.now() / 1000) + seconds) });
const afterSigning = (change) => ({
  rewrite(bytes) {
    const raw = fromBinary(TxRawSchema, bytes);
    return toBinary(TxRawSchema, { ...raw, ...change(raw) });
  },
});

const curveOrder = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

function withHighS(signature) {
  const high = curveOrder - BigInt(`0x${Buffer.from(signature.slice(32)).toString("hex")}`);
  return Buffer.concat([signature.slice(0, 32), Buffer.from(high.toString(16), "hex")]);
}

function nested(chain, depth) {
  const actions = depth === 0 ? [] : [nested(chain, depth - 1)];
  return chain.pack({
    $typeName: "weft.proposal.v1.MsgCreateProposal",
    proposers: [],
    group: "",
    actions,
    tryExec: false,
    memo: "",
  });
}

const nonCritical = () => inMessage(0x80, 0x40, 1);

/** Ways to spoil a payment: options of ChainClient.sign, `message` fields, and `rewrite` for the signed bytes. */
export const flaws = {
  "its last bytes cut off": () => ({ rewrite: (bytes) => bytes.slice(0, -5) }),
  "its fields out of order": () => ({
    rewrite: (bytes) => Buffer.concat([bytes.slice(-66), bytes.slice(0, -66)]),
  }),
  "a padded length": () => ({
    rewrite: (bytes) => append(bytes.slice(0, -65), 0xc0, 0, ...bytes.slice(-64)),
  }),
  "an unknown field in its message": () => inMessage(0x78, 1),
  "a non-critical unknown field": nonCritical,
  "a non-critical unknown field, in amino JSON": () => ({ ...nonCritical(), amino: true }),
  "a field of the wrong wire type": () => inMessage(0x08, 1),
  "an amount that is no number": () => inMessage(0x1a, 3, 0x12, 1, 0x78),
  "an unknown message type": () => ({
    edit: ({ body }) => Object.assign(body.messages[0], { typeUrl: "/no.such.Msg" }),
  }),
  "a type that is no message": (chain) => instead(chain.pack({ "@type": "/cosmos.bank.v1beta1.Params" })),
  "a memo that is not UTF-8": () =>
    afterSigning(({ bodyBytes }) => ({ bodyBytes: append(bodyBytes, 0x12, 1, 0xff) })),
  "messages nested a hundred deep": (chain) => instead(nested(chain, 50)),
  "no messages": () => instead([]),
  "more gas than a block holds": () => ({ gas: 1_000_000_001 }),
  "a foreign extension option": () => ({
    body: { extensionOptions: [{ typeUrl: "/cosmos.bank.v1beta1.Params" }] },
  }),
  "no fee field": () => ({ edit: ({ authInfo }) => Object.assign(authInfo, { fee: undefined }) }),
  "no signature": () => afterSigning(() => ({ signatures: [] })),
  "a signature too many": () =>
    afterSigning(({ signatures }) => ({ signatures: [...signatures, ...signatures] })),
  "a high-S signature": () => afterSigning(({ signatures }) => ({ signatures: signatures.map(withHighS) })),
  "a timeout height that has passed": () => ({ body: { timeoutHeight: 1n } }),
  "a timeout that has passed": () => ({ body: { timeoutTimestamp: inSeconds(-5) } }),
  "a memo of 257 bytes": () => ({ body: { memo: `${"é".repeat(128)}!` } }),
  "too little gas for the ante steps": () => ({ gas: 10_000 }),
  "an unsorted fee": () => ({ fee: "1aaa,1uxrn", edit: ({ authInfo }) => authInfo.fee.amount.reverse() }),
  "another account's key": () => inSigner({ publicKey: packPublicKey(actorKeys("bob").publicKey) }),
  "a key that is too short": () =>
    inSigner({ publicKey: packPublicKey({ kind: "secp256k1", bytes: new Uint8Array(32) }) }),
  "no key": () => inSigner({ publicKey: undefined }),
  "a sender of another chain": () => ({
    message: { from_address: encodeBech32("cosmos", new Uint8Array(20)) },
  }),
  "a future sequence": () => ({ sequence: 1 }),
  "another chain's id": () => ({ chainId: "other" }),
  "another account number": () => ({ accountNumber: 9 }),
  "the textual sign mode": () => ({
    edit: ({ authInfo }) => Object.assign(authInfo.signerInfos[0].modeInfo.sum.value, { mode: 2 }),
  }),
  "the unordered mark and no timeout": () => ({ body: { unordered: true } }),
  "the unordered mark and eleven minutes": () => ({
    body: { unordered: true, timeoutTimestamp: inSeconds(660) },
  }),
  "the unordered mark and a sequence": () => ({
    sequence: 1,
    body: { unordered: true, timeoutTimestamp: inSeconds(60) },
  }),
};

/** One coin from an actor to bob, or to `to`. */
export const payment = (chain, from, to = "bob") =>
  chain.transfer(chain.address(from), chain.address(to), `1${chain.denom}`);

export async function flawedPayment(chain, from, flaw) {
  const { message, rewrite = (bytes) => bytes, ...options } = flaws[flaw](chain);
  return rewrite(
    await chain.sign(from, { ...payment(chain, from), ...message }, { fee: `3${chain.denom}`, ...options }),
  );
}
