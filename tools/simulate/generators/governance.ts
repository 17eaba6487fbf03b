// Messages that only the consortium may send. Each leaves a chain on which the others can go on.
import { Msg as Auth } from "../../../src/generated/cosmos/auth/v1beta1/tx_pb.ts";
import { Msg as Bank } from "../../../src/generated/cosmos/bank/v1beta1/tx_pb.ts";
import { Msg as Transfer } from "../../../src/generated/ibc/applications/transfer/v1/tx_pb.ts";
import { Msg as Connection } from "../../../src/generated/ibc/core/connection/v1/tx_pb.ts";
import { Query } from "../../../src/generated/weft/consortium/v1/query_pb.ts";
import { Msg as Consortium } from "../../../src/generated/weft/consortium/v1/tx_pb.ts";
import { Msg as Data } from "../../../src/generated/weft/data/v1/tx_pb.ts";
import { Msg as Fee } from "../../../src/generated/weft/fee/v1/fee_pb.ts";
import { generator } from "../world.ts";
import { anyToken } from "./money.ts";

export const governanceGenerators = [
  generator(Auth.method.updateParams, ({ authority }, random) => ({
    authority,
    params: {
      maxMemoCharacters: BigInt(random.integer(200, 300)),
      txSigLimit: 7n,
      txSizeCostPerByte: BigInt(random.integer(10, 12)),
      sigVerifyCostEd25519: 590n,
      sigVerifyCostSecp256k1: 1000n,
    },
  })),
  generator(Bank.method.updateParams, ({ authority }) => ({
    authority,
    params: { defaultSendEnabled: true },
  })),
  generator(Bank.method.setSendEnabled, (world, random) => ({
    authority: world.authority,
    sendEnabled: [
      { denom: world.coin().denom, enabled: true },
      { denom: anyToken(world).denom, enabled: random.oneIn(2) },
    ],
  })),
  generator(Fee.method.updateParams, ({ authority }, random) => ({
    authority,
    params: { minimumGasPrices: random.pick(["", "0.00001uxrn"]) },
  })),
  generator(Data.method.updateParams, ({ authority }, random) => ({
    authority,
    params: { maxRawBytes: random.integer(50_000, 100_000) },
  })),
  generator(Connection.method.updateConnectionParams, ({ authority }, random) => ({
    signer: authority,
    params: { maxExpectedTimePerBlock: BigInt(random.integer(1e9, 3e10)) },
  })),
  generator(Transfer.method.updateParams, ({ authority }, random) => ({
    signer: authority,
    params: { sendEnabled: true, receiveEnabled: !random.oneIn(8) },
  })),
  generator(Consortium.method.updateValidators, (world, random) => {
    const { publicKey } = random.pick(world.query(Query.method.validators, {}).validators);
    const change = random.pick([
      { publicKey, power: BigInt(random.integer(0, 2) * 10) },
      { publicKey: random.bytes(32), power: 5n },
    ]);
    return { authority: world.authority, validators: [change] };
  }),
  generator(Consortium.method.updateConsensusParams, ({ authority }, random) => ({
    authority,
    block: { maxBytes: 20_000_000n, maxGas: random.pick([-1n, 200_000_000n, 1_000_000_000n]) },
  })),
  generator(Consortium.method.scheduleUpgrade, ({ authority, application, block }, random) => {
    // One that the chain has no migration for must never fall due.
    const name = random.pick(["distant", ...Object.keys(application.chain.definition.upgrades ?? {})]);
    const height = block.height + (name === "distant" ? 10n ** 9n : BigInt(random.integer(2, 6)));
    return { authority, name, height, info: random.text() };
  }),
  generator(Consortium.method.cancelUpgrade, ({ authority }) => ({ authority })),
];
