// What every transaction passes, and the modules of the SDK.
import { create, type Message } from "@bufbuild/protobuf";
import { defaultPrefix } from "../../../src/chain/development.ts";
import { combineSignatures } from "../../../src/client/multisig.ts";
import { signerFromPrivateKey } from "../../../src/client/signer.ts";
import { buildTx, encodeTx, signBytesOf, withSignatures } from "../../../src/client/transaction.ts";
import { sha256 } from "../../../src/crypto/hashes.ts";
import { addressOfKey, packPublicKey, unpackPublicKey } from "../../../src/crypto/public-keys.ts";
import { encodeBech32 } from "../../../src/encoding/address.ts";
import { second } from "../../../src/encoding/time.ts";
import { Query as AuthQuery } from "../../../src/generated/cosmos/auth/v1beta1/query_pb.ts";
import { MsgMultiSendSchema, MsgSendSchema } from "../../../src/generated/cosmos/bank/v1beta1/tx_pb.ts";
import { MsgCreatePeriodicVestingAccountSchema } from "../../../src/generated/cosmos/vesting/v1beta1/tx_pb.ts";
import {
  MsgCreateProposalSchema,
  MsgTryExecuteSchema,
} from "../../../src/generated/weft/proposal/v1/tx_pb.ts";
import { MsgCreateDenomSchema } from "../../../src/generated/weft/token/v1/tx_pb.ts";
import { times } from "../../simulate/random.ts";
import { pack } from "../../simulate/signing.ts";
import { gas, type Rig } from "./rig.ts";

const inherited = true;
const one = [{ denom: "uxrn", amount: "1" }];
const send = (fromAddress: string, toAddress: string, amount = one) =>
  create(MsgSendSchema, { fromAddress, toAddress, amount });
const denoms = (count: number) => times(count, (index) => `d${10_000 + index}`);
/** Many fields in few bytes, of which the handler looks at next to none. */
const emptyOutputs = (address: string) =>
  create(MsgMultiSendSchema, { inputs: [{ address }], outputs: times(20_000, () => ({})) });

async function multisig(rig: Rig): Promise<void> {
  const { world } = rig;
  const members = [...world.signers.values()].slice(0, 7);
  const key = {
    kind: "multisig",
    threshold: 7,
    keys: members.map(({ publicKey }) => unpackPublicKey(publicKey)),
  } as const;
  const address = world.application.reader.queryContext(0n).bech32(addressOfKey(key));
  await rig.send([send(rig.signer, address)]);
  const { accountNumber = 0n } = world.query(AuthQuery.method.accountInfo, { address }).info ?? {};
  const unsigned = await buildTx([pack(world, emptyOutputs(address))], { gas }, () => Promise.reject());
  const signing = {
    chainId: world.block.chainId,
    mode: "amino-json",
    registry: world.application.chain.registry,
  } as const;
  const document = signBytesOf(unsigned, { accountNumber, sequence: 0n }, signing);
  const signature = combineSignatures(members.map((member) => member.sign(document)));
  const bytes = encodeTx(
    withSignatures(unsigned, [{ publicKey: packPublicKey(key), sequence: 0n, ...signature }]),
  );
  await rig.timeBytes("20,000 empty fields, signed by a multisig of 7", async () => bytes, {
    inherited,
    fails: /invalid coins/,
  });
}

async function vesting(rig: Rig): Promise<void> {
  const { world, signer } = rig;
  const holder = signerFromPrivateKey(sha256("vesting"));
  const address = encodeBech32(defaultPrefix, holder.addressBytes);
  const schedule = create(MsgCreatePeriodicVestingAccountSchema, {
    ...{ fromAddress: signer, toAddress: address, startTime: 1n },
    vestingPeriods: times(10_000, () => ({ length: 10n ** 10n, amount: one })),
  });
  await rig.time("a vesting schedule of 10,000 periods", [schedule], { inherited });
  await rig.send([schedule, send(signer, address, [{ denom: "uxrn", amount: "1000" }])]);
  world.signers.set(address, holder);
  await rig.time(
    "100 sends from that account",
    times(100, () => send(address, signer)),
    { inherited },
  );
}

export async function transactions(rig: Rig): Promise<void> {
  const { world, signer } = rig;
  const timeoutTimestamp = world.block.time + 60n * second;
  const failing = create(MsgTryExecuteSchema, { signer });
  const refused = { inherited, fails: /invalid coins/ };
  await rig.time(
    "1,000 sends",
    times(1000, () => send(signer, signer)),
    { inherited },
  );
  await rig.time("an unordered send", [send(signer, signer)], { unordered: true, timeoutTimestamp });
  await rig.time(
    "5,000 failing messages, non-atomic",
    times(5000, () => send(signer, signer, [])),
    { nonAtomic: true, fails: /invalid coins/ },
  );
  await rig.time(
    "5,000 tiny messages",
    times(5000, () => failing),
    { inherited, fails: /proposal/ },
  );
  await rig.time("20,000 empty fields", [emptyOutputs(signer)], refused);
  await rig.time("20,000 empty fields, in amino JSON", [emptyOutputs(signer)], {
    ...refused,
    signMode: "amino-json",
  });
  await multisig(rig);
  const others = world.actors.slice(1, 7).map((actor) => send(actor, actor));
  await rig.time("20,000 empty fields, with 7 amino signers", [emptyOutputs(signer), ...others], {
    ...refused,
    signMode: "amino-json",
  });

  let nested: Message = emptyOutputs(world.authority);
  for (let depth = 0; depth < 8; depth++) {
    const [group, actions] = [world.authority, [pack(world, nested)]];
    nested = create(MsgCreateProposalSchema, { group, proposers: [depth < 7 ? group : signer], actions });
  }
  await rig.time("20,000 empty fields, 8 proposals deep", [nested]);

  const coins = denoms(1000).map((denom) => ({ denom, amount: "1" }));
  const initialBalances = [{ address: signer, amount: "1000" }];
  await rig.send(
    coins.map(({ denom }) =>
      create(MsgCreateDenomSchema, { creator: signer, minter: signer, denom, initialBalances }),
    ),
  );
  await rig.time("a send of 1,000 denoms", [send(signer, world.stranger(), coins)], { inherited });
  const fees = denoms(20_000).map((denom) => ({ denom, amount: 0n }));
  await rig.time("a fee of 20,000 denoms", [send(signer, signer)], { inherited, fees });
  await vesting(rig);
}
