import type { DescMessage, MessageInitShape } from "@bufbuild/protobuf";
import { create } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { refuseAs } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { packAny } from "../../encoding/any.ts";
import { addCoins, type Coins, coinsFromWire, coinsToWire, isDenom } from "../../encoding/coins.ts";
import { invalidCoins, txDecode, uncoded, unknownRequest } from "../../generated/core/errors.ts";
import { MsgSendSchema } from "../../generated/cosmos/bank/v1beta1/tx_pb.ts";
import {
  MsgClearAdminSchema,
  MsgExecuteContractSchema,
  MsgInstantiateContract2Schema,
  MsgInstantiateContractSchema,
  MsgMigrateContractSchema,
  MsgUpdateAdminSchema,
} from "../../generated/cosmwasm/wasm/v1/tx_pb.ts";
import { empty, exceedsLimit, invalidMessage, unknownMessage } from "../../generated/wasm/errors.ts";
import type { MessageOutcome } from "../../generated/wasm/keeper.ts";
import {
  type Fields,
  readBytes,
  readFields,
  readList,
  readText,
  readUint64,
  readVariant,
} from "../../vm/json.ts";
import { burn } from "./accounts.ts";
import { price } from "./gas.ts";
import type { Wasm } from "./wasm.ts";

/** A CosmosMsg that has been read. It returns the chain's messages to send in the contract's name. */
export type ContractMessage = (context: Context, contract: Address) => MessageOutcome;
type Reader = (body: Fields, wasm: Wasm) => ContractMessage;

const maxAnyBytes = 512 * 1024;

const readWireCoins = (json: unknown): { denom: string; amount: string }[] =>
  readList(json, ({ denom, amount }) => ({ denom: readText(denom), amount: readText(amount) }));

/** A contract's coins may come in any order, and with repeats and zeros. */
function merged(wire: ReturnType<typeof readWireCoins>): Coins {
  const coins = refuseAs(invalidCoins, () => coinsFromWire(wire));
  const wrong = coins.find(({ denom, amount }) => !isDenom(denom) || amount < 0n);
  if (wrong) throw new ChainError(uncoded, `invalid coin: ${wrong.amount}${wrong.denom}`);
  return addCoins(coins);
}

function wasmMessage<Schema extends DescMessage>(
  schema: Schema,
  read: (body: Fields) => MessageInitShape<Schema>,
): Reader {
  return (body) => {
    const fields = read(body);
    const funds = readWireCoins(body.funds);
    return (context, contract) => [
      packAny(schema, { ...fields, sender: context.bech32(contract), funds: coinsToWire(merged(funds)) }),
    ];
  };
}

const creation = (body: Fields) => ({
  admin: readText(body.admin),
  codeId: readUint64(body.code_id),
  label: readText(body.label),
  msg: readBytes(body.msg),
});
const target = (body: Fields) => ({ contract: readText(body.contract_addr) });

const wasmReaders: Record<string, Reader> = {
  execute: wasmMessage(MsgExecuteContractSchema, (body) => ({ ...target(body), msg: readBytes(body.msg) })),
  instantiate: wasmMessage(MsgInstantiateContractSchema, creation),
  instantiate2: wasmMessage(MsgInstantiateContract2Schema, (body) => ({
    ...creation(body),
    salt: readBytes(body.salt),
  })),
  migrate: wasmMessage(MsgMigrateContractSchema, (body) => ({
    ...target(body),
    codeId: readUint64(body.new_code_id),
    msg: readBytes(body.msg),
  })),
  clear_admin: wasmMessage(MsgClearAdminSchema, target),
  update_admin: wasmMessage(MsgUpdateAdminSchema, (body) => ({
    ...target(body),
    newAdmin: readText(body.admin),
  })),
};

const bankReaders: Record<string, Reader> = {
  send(body) {
    const toAddress = readText(body.to_address);
    const coins = readWireCoins(body.amount);
    if (coins.length === 0) return () => [];
    return (context, contract) => [
      packAny(MsgSendSchema, {
        fromAddress: context.bech32(contract),
        toAddress,
        amount: coinsToWire(merged(coins)),
      }),
    ];
  },
  burn(body, wasm) {
    const wire = readWireCoins(body.amount);
    return (context, contract) => {
      const coins = merged(wire);
      if (coins.length === 0) throw new ChainError(empty, "amount");
      burn(wasm, context, contract, coins);
      return [];
    };
  },
};

const readAny: Reader = (body, wasm) => {
  const message = create(AnySchema, { typeUrl: readText(body.type_url), value: readBytes(body.value) });
  return (context, contract) => {
    const { length } = message.value;
    if (length > maxAnyBytes)
      throw new ChainError(exceedsLimit, `an any message has at most ${maxAnyBytes} bytes`);
    context.gas.consume(price.anyMessage + Math.floor(length / 1024), "unpacking AnyMsg");
    const { anyMessages } = wasm.extensions;
    if (Object.hasOwn(anyMessages, message.typeUrl))
      return anyMessages[message.typeUrl](context, contract, message.value);
    try {
      wasm.environment.dispatcher.inspect(context, message);
    } catch (error) {
      const isUnreadable = error instanceof ChainError && (error.is(txDecode) || error.is(unknownRequest));
      throw isUnreadable
        ? new ChainError(invalidMessage, `Cannot unpack ${message.typeUrl}: ${error.detail}`)
        : error;
    }
    return [message];
  };
};

const unknown =
  (json: unknown): ContractMessage =>
  () => {
    throw new ChainError(unknownMessage, `no module handles "${Object.keys(readFields(json)).join()}"`);
  };

const oneOf =
  (readers: Record<string, Reader>): Reader =>
  (json, wasm) => {
    const variant = readVariant(json, readers);
    return variant ? variant[0](readFields(variant[1]), wasm) : unknown(json);
  };

const readBuiltIn = oneOf({
  bank: oneOf(bankReaders),
  any: readAny,
  stargate: readAny,
  wasm: oneOf(wasmReaders),
});

export function readContractMessage(wasm: Wasm, json: unknown): ContractMessage {
  const extension = readVariant(json, wasm.extensions.messages);
  if (!extension) return readBuiltIn(readFields(json), wasm);
  const [encode, body] = extension;
  return (context, contract) => encode(context, contract, body);
}
