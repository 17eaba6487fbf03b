import assert from "node:assert/strict";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { aminoSignBytes, directSignBytes } from "../../src/app/transaction/sign-bytes.ts";
import { httpRpc } from "../../src/client/rpc.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { packPublicKey } from "../../src/crypto/public-keys.ts";
import { signSecp256k1 } from "../../src/crypto/secp256k1.ts";
import { packAny } from "../../src/encoding/any.ts";
import { toBase64, toHex } from "../../src/encoding/binary.ts";
import { coinsToWire, parseCoins } from "../../src/encoding/coins.ts";
import { fromProtoJson, toProtoJson } from "../../src/encoding/proto-json.ts";
import { TxMsgDataSchema } from "../../src/generated/cosmos/base/abci/v1beta1/result_pb.ts";
import { SignMode } from "../../src/generated/cosmos/tx/signing/v1beta1/signing_pb.ts";
import { AuthInfoSchema, TxBodySchema, TxRawSchema } from "../../src/generated/cosmos/tx/v1beta1/tx_pb.ts";
import { actorAddress, actorKeys } from "./actors.ts";

const errorOf = ({ code, codespace }) => (code ? `${codespace}/${code}` : undefined);

/** Reaches one chain through its CometBFT RPC alone. Messages and answers are protobuf JSON. */
export class ChainClient {
  constructor({ rpc, chainId, prefix, denom, registry }) {
    Object.assign(this, { rpc, chainId, prefix, denom, registry, call: httpRpc(rpc) });
  }

  address(name) {
    return actorAddress(name, this.prefix);
  }

  /** Packs `{ "@type": "/cosmos.bank.v1beta1.MsgSend", ... }`, a generated message, or passes on an Any. */
  pack(message) {
    if (message.typeUrl) return message;
    const { "@type": type = message.$typeName, ...json } = message;
    const schema = this.registry.getMessage(type.replace(/^\//, ""));
    assert.ok(schema, `the chain has no type ${type}`);
    return packAny(schema, message.$typeName ? message : fromProtoJson(schema, json, this.registry));
  }

  unpack({ typeUrl, value }) {
    const schema = this.registry.getMessage(typeUrl.slice(1));
    return { "@type": typeUrl, ...toProtoJson(schema, fromBinary(schema, value), this.registry) };
  }

  /** `path` is such as "cosmos.bank.v1beta1.Query/Balance". Gives `{ json }` or `{ error: "sdk/22", log }`. */
  async tryQuery(path, request = {}, height = 0) {
    const [service, name] = path.replace(/^\//, "").split("/");
    const method = this.registry.getService(service)?.methods.find((candidate) => candidate.name === name);
    assert.ok(method, `the chain has no query ${path}`);
    const data = toHex(toBinary(method.input, fromProtoJson(method.input, request, this.registry)));
    const { response } = await this.call("abci_query", {
      path: `/${service}/${name}`,
      data,
      height: `${height}`,
    });
    if (response.code) return { error: errorOf(response), log: response.log };
    const answer = fromBinary(method.output, Buffer.from(response.value ?? "", "base64"));
    return { json: toProtoJson(method.output, answer, this.registry) };
  }

  async query(path, request, height) {
    const { json, error, log } = await this.tryQuery(path, request, height);
    assert.equal(error, undefined, `${path} failed with ${error}: ${log}`);
    return json;
  }

  async balance(address, denom = this.denom) {
    return BigInt((await this.query("cosmos.bank.v1beta1.Query/Balance", { address, denom })).balance.amount);
  }

  async account(address) {
    const { json } = await this.tryQuery("cosmos.auth.v1beta1.Query/AccountInfo", { address });
    return {
      accountNumber: BigInt(json?.info.account_number ?? 0),
      sequence: BigInt(json?.info.sequence ?? 0),
    };
  }

  async height() {
    return Number((await this.call("status", {})).sync_info.latest_block_height);
  }

  /**
   * Options: gas, fee ("10uxrn"), payer, granter, amino, chainId, accountNumber, sequence, body (fields of
   * TxBody), and edit({ body, authInfo }), which changes the transaction before it is signed.
   */
  async sign(signers, messages, options = {}) {
    const names = [signers].flat();
    const accounts = await Promise.all(names.map((name) => this.account(this.address(name))));
    const { gas = 10_000_000, fee = "", payer, granter, amino, chainId = this.chainId } = options;
    const mode = amino ? SignMode.LEGACY_AMINO_JSON : SignMode.DIRECT;
    const body = create(TxBodySchema, {
      messages: [messages].flat().map((each) => this.pack(each)),
      ...options.body,
    });
    const authInfo = create(AuthInfoSchema, {
      fee: { amount: coinsToWire(parseCoins(fee)), gasLimit: BigInt(gas), payer, granter },
      signerInfos: names.map((name, index) => ({
        publicKey: packPublicKey(actorKeys(name).publicKey),
        modeInfo: { sum: { case: "single", value: { mode } } },
        sequence: BigInt(options.sequence ?? (body.unordered ? 0 : accounts[index].sequence)),
      })),
    });
    options.edit?.({ body, authInfo });
    const raw = {
      bodyBytes: toBinary(TxBodySchema, body),
      authInfoBytes: toBinary(AuthInfoSchema, authInfo),
    };
    const signatures = names.map((name, index) => {
      const accountNumber = BigInt(options.accountNumber ?? accounts[index].accountNumber);
      const signer = { chainId, accountNumber, sequence: authInfo.signerInfos[index]?.sequence ?? 0n };
      const shown = { ...body, extensionOptions: [] };
      const bytes = amino
        ? aminoSignBytes(shown, authInfo.fee, signer, this.registry)
        : directSignBytes(raw, signer);
      return signSecp256k1(actorKeys(name).privateKey, sha256(bytes));
    });
    return toBinary(TxRawSchema, create(TxRawSchema, { ...raw, signatures }));
  }

  /** Waits for the block. `stage` is "check" for a transaction that CheckTx refused, else "block". */
  async broadcast(bytes) {
    const { check_tx, tx_result, hash, height } = await this.call("broadcast_tx_commit", {
      tx: toBase64(bytes),
    });
    return {
      ...this.describe(check_tx.code ? check_tx : tx_result),
      stage: check_tx.code ? "check" : "block",
      hash,
      bytes,
      height: Number(height),
    };
  }

  /** Reads a transaction's result as the RPC gives it. */
  describe(result) {
    const data = fromBinary(TxMsgDataSchema, Buffer.from(result.data ?? "", "base64"));
    return {
      error: errorOf(result),
      log: result.log,
      gasUsed: Number(result.gas_used),
      gasWanted: Number(result.gas_wanted),
      events: result.events ?? [],
      responses: data.msgResponses.map((response) => this.unpack(response)),
    };
  }

  async trySend(signers, messages, options) {
    return this.broadcast(await this.sign(signers, messages, options));
  }

  /** For set-up, which must work. */
  async send(signers, messages, options) {
    const result = await this.trySend(signers, messages, options);
    assert.equal(result.error, undefined, `the transaction failed with ${result.error}: ${result.log}`);
    return result;
  }

  /** A bank send between two addresses. */
  transfer(from, to, coins) {
    const amount = parseCoins(coins).map((coin) => ({ denom: coin.denom, amount: `${coin.amount}` }));
    return { "@type": "/cosmos.bank.v1beta1.MsgSend", from_address: from, to_address: to, amount };
  }
}
