import { create } from "@bufbuild/protobuf";
import { packAny } from "../../../src/encoding/any.ts";
import { MsgSendSchema as BankSendSchema } from "../../../src/generated/cosmos/bank/v1beta1/tx_pb.ts";
import { Query as ActionQuery } from "../../../src/generated/weft/action/v1/query_pb.ts";
import { Msg as Action, MsgSendSchema } from "../../../src/generated/weft/action/v1/tx_pb.ts";
import { Query as GroupQuery } from "../../../src/generated/weft/group/v1/query_pb.ts";
import { Msg as Group } from "../../../src/generated/weft/group/v1/tx_pb.ts";
import { Choice, Status } from "../../../src/generated/weft/proposal/v1/proposal_pb.ts";
import { Query as ProposalQuery } from "../../../src/generated/weft/proposal/v1/query_pb.ts";
import { Msg as Proposal } from "../../../src/generated/weft/proposal/v1/tx_pb.ts";
import { actorsIn } from "../signing.ts";
import { generator, recent, type World } from "../world.ts";
import { anyToken } from "./money.ts";
import { anyGraph } from "./registry.ts";

/** Not the consortium, which must stay able to govern. */
function groups(world: World): string[] {
  const { authority } = world;
  const addresses = world.query(GroupQuery.method.groups, recent).groups.map(({ address }) => address);
  return addresses.filter((address) => address !== authority);
}

function terms(world: World) {
  const { random } = world;
  const people = random.some(world.actors, 3);
  const members = [...people, ...groups(world).filter(() => random.oneIn(10))];
  return {
    members: members.map((address) => ({ address, weight: `${random.integer(1, 3)}` })),
    decisionThreshold: `${random.integer(1, people.length)}`,
    memo: random.text(),
  };
}

function openProposal(world: World) {
  const group = world.random.pick(groups(world));
  const { proposals } = world.query(ProposalQuery.method.proposals, { group, ...recent });
  return world.random.pick(proposals.filter(({ status }) => status === Status.OPEN));
}

const delegations = (world: World, delegate: string) =>
  world.query(ActionQuery.method.delegationsTo, { delegate, ...recent }).delegations;

function payment(world: World, actor: string) {
  const lenders = delegations(world, actor).flatMap(
    ({ capability }) => /^send\/(.+)/.exec(capability)?.[1] ?? [],
  );
  const fromAddress = world.random.pick([actor, ...lenders]);
  return { actor, fromAddress, toAddress: world.actor(), amount: [world.coin()] };
}

export const organizationGenerators = [
  generator(Group.method.createGroup, (world) => ({ signer: world.actor(), ...terms(world) }), 2),
  generator(Group.method.updateGroup, (world, random) => {
    const address = random.pick(groups(world));
    return {
      address,
      signers: actorsIn(world, address),
      ...terms(world),
      ignoreOuterGroups: random.oneIn(4),
    };
  }),
  generator(
    Proposal.method.createProposal,
    (world, random) => {
      const group = random.pick(groups(world));
      const proposers = random.some(actorsIn(world, group), 2);
      const amount = [world.coin()];
      if (!random.oneIn(4)) {
        world.prelude.push(create(BankSendSchema, { fromAddress: proposers[0], toAddress: group, amount }));
      }
      const actions = [packAny(BankSendSchema, { fromAddress: group, toAddress: world.actor(), amount })];
      return { group, proposers, actions, tryExec: random.oneIn(4), memo: random.text() };
    },
    10,
  ),
  generator(Proposal.method.vote, (world, random) => {
    const { id, group } = openProposal(world);
    const choice = random.oneIn(4) ? Choice.NO : Choice.YES;
    return {
      proposalId: id,
      voters: random.some(actorsIn(world, group), 3),
      choice,
      tryExec: random.oneIn(3),
    };
  }),
  generator(Proposal.method.tryExecute, (world) => ({
    signer: world.actor(),
    proposalId: openProposal(world).id,
  })),
  generator(Proposal.method.withdraw, (world) => {
    const { id, proposers } = openProposal(world);
    return { proposalId: id, proposer: proposers[0] };
  }),
  generator(
    Action.method.delegate,
    (world, random) => {
      const [actor, delegate] = [world.actor(), world.actor()];
      if (random.oneIn(4)) {
        const { minter, denom } = anyToken(world);
        return { delegator: minter, delegate, capability: `mint/${denom}` };
      }
      const held = delegations(world, actor).map(({ capability }) => capability);
      const capability = random.pick([`send/${actor}`, `credential/${actor}/organic`, ...held]);
      return { delegator: actor, delegate, capability };
    },
    8,
  ),
  generator(Action.method.undelegate, (world, random) => {
    const { delegator, delegate, capability } = random.pick(delegations(world, world.actor()));
    return { delegator, delegate, capability };
  }),
  generator(Action.method.send, (world) => payment(world, world.actor())),
  generator(Action.method.execute, (world) => {
    const actor = world.actor();
    return { actor, actions: [packAny(MsgSendSchema, payment(world, actor))] };
  }),
  generator(Action.method.issueCredential, (world) => {
    const actor = world.actor();
    return {
      actor,
      issuer: actor,
      subject: world.actor(),
      credentialId: "organic",
      claim: anyGraph(world).hash,
    };
  }),
];
