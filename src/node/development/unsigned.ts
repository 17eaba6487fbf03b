// The controls that run messages without a signature. See specs/node/development.md.
import { randomBytes } from "node:crypto";
import {
  create,
  type DescMessage,
  fromJson,
  type JsonValue,
  type Registry,
  toBinary,
} from "@bufbuild/protobuf";
import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { roomForTransactions } from "../../app/consensus-params.ts";
import { AddressCodec } from "../../encoding/address.ts";
import { packAny } from "../../encoding/any.ts";
import { parseBase64 } from "../../encoding/binary.ts";
import { sizeInBlock } from "../../encoding/block-size.ts";
import { isDenom, parseAmount } from "../../encoding/coins.ts";
import { isJsonObject } from "../../encoding/json-text.ts";
import { fromProtoJson } from "../../encoding/proto-json.ts";
import { messageOf } from "../../encoding/user-error.ts";
import { heightOf } from "../../engine/block.ts";
import type { Producer } from "../../engine/producer.ts";
import { Refusal } from "../../engine/refusal.ts";
import { resultJson } from "../../engine/rpc/json.ts";
import { method, type RpcMethods, required } from "../../engine/rpc/method.ts";
import { TxSchema } from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { MsgCreditSchema, MsgSetBalanceSchema, UnsignedSchema } from "../../generated/weft/dev/v1/tx_pb.ts";
import type { Identity } from "../initialize.ts";
import { commitWaiting } from "./history.ts";

const defaultGas = 100_000_000n;
const faucetAmount = "1000000000";

function readMessage(given: unknown, path: string, registry: Registry): Any {
  if (!isJsonObject(given)) throw new Refusal(`${path} must be a JSON object`);
  if ("@type" in given) return fromProtoJson(AnySchema, given, registry, { path });
  const { type_url, value } = given;
  const schema = typeof type_url === "string" ? registry.getMessage(type_url.slice(1)) : undefined;
  if (!schema) throw new Refusal(`${path} needs an "@type" or a "type_url" that this chain knows`);
  const bytes = typeof value === "string" ? parseBase64(value) : undefined;
  if (bytes) return create(AnySchema, { typeUrl: type_url as string, value: bytes });
  try {
    return packAny<DescMessage>(schema, fromJson(schema, value as JsonValue, { registry }));
  } catch (error) {
    throw new Refusal(`${path}.value: ${messageOf(error)}`);
  }
}

export function unsignedMethods(producer: Producer, registry: Registry, chain: Identity): RpcMethods {
  async function send(messages: Any[], memo = "", gas?: number) {
    const { params, validators } = producer.state;
    const blockGas = params.block && params.block.maxGas > 0n ? params.block.maxGas : defaultGas;
    const gasLimit = gas === undefined ? (blockGas < defaultGas ? blockGas : defaultGas) : BigInt(gas);
    const body = { messages, memo, extensionOptions: [packAny(UnsignedSchema, { nonce: randomBytes(8) })] };
    // Without signatures, a Tx has the same bytes as a TxRaw.
    const transaction = toBinary(TxSchema, create(TxSchema, { body, authInfo: { fee: { gasLimit } } }));
    if (sizeInBlock(transaction) > roomForTransactions(params, validators.length)) {
      throw new Refusal(`the messages' ${transaction.length} bytes do not fit a block`);
    }
    await commitWaiting(producer);
    const { block, hashes, response } = await producer.makeBlock({ transactions: [transaction] });
    const [result] = response.txResults;
    return {
      result,
      answer: { hash: hashes[0], height: `${heightOf(block)}`, tx_result: resultJson(result) },
    };
  }

  async function sendOrRefuse(message: Any): Promise<object> {
    const { result, answer } = await send([message]);
    if (result.code !== 0) throw new Refusal(result.log);
    return answer;
  }

  /** Checked here, so that a slip leaves no failed transaction in the chain. */
  function holding(given: { address?: string; denom?: string }): { address: string; denom: string } {
    const { denom = chain.denom } = given;
    const address = required(given.address, "address");
    try {
      new AddressCodec(chain.prefix).parse(address);
    } catch (error) {
      throw new Refusal(`invalid address: ${messageOf(error)}`);
    }
    if (!isDenom(denom)) throw new Refusal(`invalid denom: expected one such as ${chain.denom}`);
    return { address, denom };
  }

  return {
    dev_set_balance: method({ address: "text", amount: "amount", denom: "text" }, (parameters) => {
      const { address, denom } = holding(parameters);
      const amount = required(parameters.amount, "amount");
      if (parseAmount(amount) === undefined)
        throw new Refusal("amount must be a whole number of at most 256 bits");
      return sendOrRefuse(packAny(MsgSetBalanceSchema, { address, balance: { denom, amount } }));
    }),

    dev_credit: method({ address: "text", denom: "text" }, (parameters) => {
      const { address, denom } = holding(parameters);
      return sendOrRefuse(packAny(MsgCreditSchema, { address, amount: { denom, amount: faucetAmount } }));
    }),

    dev_send_as: method(
      { messages: "json", gas: "integer", memo: "text" },
      async ({ messages, gas, memo }) => {
        if (!Array.isArray(messages) || messages.length === 0)
          throw new Refusal("messages must be a list of one message or more");
        if (gas !== undefined && gas < 1) throw new Refusal("gas must be above 0");
        const packed = messages.map((message, index) => readMessage(message, `messages[${index}]`, registry));
        return (await send(packed, memo, gas)).answer;
      },
    ),
  };
}
