import { create } from "@bufbuild/protobuf";
import { sha256 } from "../../../src/crypto/hashes.ts";
import {
  MsgSendSchema as BankSendSchema,
  MsgMultiSendSchema,
} from "../../../src/generated/cosmos/bank/v1beta1/tx_pb.ts";
import {
  MsgDelegateSchema,
  MsgExecuteSchema,
  MsgSendSchema,
} from "../../../src/generated/weft/action/v1/tx_pb.ts";
import { MsgUpdateValidatorsSchema } from "../../../src/generated/weft/consortium/v1/tx_pb.ts";
import { MsgCreateGroupSchema } from "../../../src/generated/weft/group/v1/tx_pb.ts";
import {
  MsgCreateProposalSchema,
  MsgTryExecuteSchema,
} from "../../../src/generated/weft/proposal/v1/tx_pb.ts";
import { MsgCreateDenomSchema } from "../../../src/generated/weft/token/v1/tx_pb.ts";
import { times } from "../../simulate/random.ts";
import { govern, pack } from "../../simulate/signing.ts";
import type { Rig } from "./rig.ts";

const amount = [{ denom: "uxrn", amount: "1" }];

async function groups(rig: Rig): Promise<void> {
  const { world, signer } = rig;
  const creation = (addresses: string[]) =>
    create(MsgCreateGroupSchema, {
      ...{ signer, decisionThreshold: `${Math.min(2, addresses.length)}` },
      members: addresses.map((address) => ({ address, weight: "1" })),
    });
  const group = async (addresses: string[]) => (await rig.send([creation(addresses)], "group")).id;
  const crowd = (): string[] => [signer, ...times(999, () => world.stranger())];
  await rig.time("a group of 1,000 members", [creation(crowd())]);

  // Each crowd is met again at every level.
  const crowds: string[] = [];
  while (crowds.length < 12) crowds.push(await group(crowd()));
  let top = await group(crowds);
  for (let depth = 2; depth < 8; depth++) top = await group([top, ...crowds]);
  const propose = async (proposer: string, address: string, action: Parameters<typeof pack>[1]) => {
    const proposal = create(MsgCreateProposalSchema, {
      proposers: [proposer],
      group: address,
      actions: [pack(world, action)],
    });
    const { proposal_id } = await rig.send([proposal], "create_proposal");
    return create(MsgTryExecuteSchema, { signer, proposalId: BigInt(proposal_id) });
  };
  const count = await propose(
    signer,
    top,
    create(BankSendSchema, { fromAddress: top, toAddress: signer, amount }),
  );
  await rig.time("a count of votes through 8 levels of large groups", [count], { fails: /is missing/ });

  const own = await group([signer]);
  const spoilt = create(MsgMultiSendSchema, { inputs: [{ address: own }], outputs: times(5000, () => ({})) });
  const retry = await propose(signer, own, spoilt);
  await rig.time(
    "20 tries of a proposal of 5,000 empty fields",
    times(20, () => retry),
  );
}

async function actions(rig: Rig): Promise<void> {
  const { world, signer } = rig;
  const capability = `send/${signer}`;
  const chain = world.actors;
  for (const [index, delegate] of chain.slice(1).entries()) {
    await rig.send([create(MsgDelegateSchema, { delegator: chain[index], delegate, capability })]);
  }
  const actor = chain[chain.length - 1];
  const payment = pack(
    world,
    create(MsgSendSchema, { actor, fromAddress: signer, toAddress: signer, amount }),
  );
  await rig.time("100 actions at the end of 9 delegations", [
    create(MsgExecuteSchema, { actor, actions: times(100, () => payment) }),
  ]);
}

export async function organizations(rig: Rig): Promise<void> {
  const { world, signer } = rig;
  await groups(rig);
  await actions(rig);
  const initialBalances = times(1000, () => ({ address: world.stranger(), amount: "1" }));
  await rig.time("a token with 1,000 holders", [
    create(MsgCreateDenomSchema, { creator: signer, minter: signer, denom: "wide", initialBalances }),
  ]);

  const change = (count: number) =>
    create(MsgUpdateValidatorsSchema, {
      authority: world.authority,
      validators: times(count, (index) => ({ publicKey: sha256(`${index}`), power: 1n })),
    });
  await rig.send([govern(world, [change(450)])]);
  await rig.time("20 changes to 450 validators", [
    govern(
      world,
      times(20, () => change(1)),
    ),
  ]);
}
