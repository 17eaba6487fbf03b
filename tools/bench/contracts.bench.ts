import { gzipSync } from "node:zlib";
import { connect } from "../../src/client/connection.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import { packAny } from "../../src/encoding/any.ts";
import { fromBinary, toUtf8 } from "../../src/encoding/binary.ts";
import { Query } from "../../src/generated/cosmwasm/wasm/v1/query_pb.ts";
import {
  MsgExecuteContractSchema,
  MsgInstantiateContractSchema,
  MsgStoreCodeSchema,
} from "../../src/generated/cosmwasm/wasm/v1/tx_pb.ts";
import { classicAddress } from "../../src/modules/wasm/addresses.ts";
import { realContract } from "../../src/vm/fixtures/contracts.ts";
import { retry } from "../interop/programs.ts";
import { bestOfWasmd, startDevelopmentChain, using } from "./chains.ts";
import { type Figure, medianOf } from "./figure.ts";
import { commit, fundSenders, runLoad, type Target } from "./load.ts";

const transfers = 15_000;
const json = (value: object): Uint8Array => toUtf8(JSON.stringify(value));

export async function transferRate(target: Target): Promise<number> {
  const senders = await fundSenders(target);
  const [owner] = senders;
  const sender = owner.address;
  const wasmByteCode = gzipSync(realContract("cw20-base"));
  await commit(target, owner.sign(packAny(MsgStoreCodeSchema, { sender, wasmByteCode }), 10_000_000n));
  const balances = senders.map(({ address }) => ({ address, amount: "1000000" }));
  const msg = json({ name: "Seed", symbol: "SEED", decimals: 0, initial_balances: balances });
  const creation = packAny(MsgInstantiateContractSchema, { sender, codeId: 1n, label: "seed", msg });
  await commit(target, owner.sign(creation, 20_000_000n));
  const contract = encodeBech32(target.prefix, fromBinary(classicAddress(1n, 1n)));
  await retry(() => connect(target.rpc).query(Query.method.contractInfo, { address: contract }));

  const transactions = Array.from({ length: transfers }, (_, index) => {
    const from = senders[index % senders.length];
    const transfer = { recipient: senders[(index * 7 + 1) % senders.length].address, amount: "1" };
    return from.sign(
      packAny(MsgExecuteContractSchema, { sender: from.address, contract, msg: json({ transfer }) }),
      200_000n,
    );
  });
  return runLoad(target, transactions);
}

export async function measure(): Promise<Figure[]> {
  const value = await medianOf(3, () => using(startDevelopmentChain(), transferRate));
  return [
    {
      name: "cw20 transfers",
      unit: "/s",
      value,
      ...(await bestOfWasmd(transferRate)),
      target: { atLeast: 2 },
    },
  ];
}
