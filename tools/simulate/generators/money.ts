import { second } from "../../../src/encoding/time.ts";
import { Query as BankQuery } from "../../../src/generated/cosmos/bank/v1beta1/query_pb.ts";
import { Msg as Bank } from "../../../src/generated/cosmos/bank/v1beta1/tx_pb.ts";
import { Msg as Vesting } from "../../../src/generated/cosmos/vesting/v1beta1/tx_pb.ts";
import { Query as TokenQuery } from "../../../src/generated/weft/token/v1/query_pb.ts";
import { Msg as Token } from "../../../src/generated/weft/token/v1/tx_pb.ts";
import { times } from "../random.ts";
import { generator, recent, type World } from "../world.ts";

/** A little of something that the account holds. */
export function heldCoin(world: World, address: string): { denom: string; amount: string } {
  const page = { limit: 12n, reverse: world.random.oneIn(2) };
  const { balances } = world.query(BankQuery.method.allBalances, { address, pagination: page });
  return world.coin(20, world.random.pick(balances).denom);
}

export const anyToken = (world: World) =>
  world.random.pick(world.query(TokenQuery.method.tokens, recent).tokens.filter(({ minter }) => minter));

const gift = (world: World) => ({ fromAddress: world.actor(), toAddress: world.stranger() });

export const moneyGenerators = [
  generator(Bank.method.send, (world, random) => {
    const fromAddress = world.actor();
    const toAddress = random.oneIn(3) ? world.stranger() : world.actor();
    return { fromAddress, toAddress, amount: [heldCoin(world, fromAddress)] };
  }),
  generator(Bank.method.multiSend, (world, random) => {
    const { denom, amount } = world.coin();
    const outputs = times(random.integer(1, 4), () => ({
      address: world.actor(),
      coins: [{ denom, amount }],
    }));
    const coins = [{ denom, amount: `${Number(amount) * outputs.length}` }];
    return { inputs: [{ address: world.actor(), coins }], outputs };
  }),
  generator(Vesting.method.createVestingAccount, (world, random) => ({
    ...gift(world),
    amount: [world.coin()],
    endTime: world.block.time / second + BigInt(random.integer(1, 2000)),
    delayed: random.oneIn(2),
  })),
  generator(Vesting.method.createPeriodicVestingAccount, (world, random) => ({
    ...gift(world),
    startTime: world.block.time / second,
    vestingPeriods: times(random.integer(1, 4), () => ({ length: 30n, amount: [world.coin()] })),
  })),
  generator(Vesting.method.createPermanentLockedAccount, (world) => ({
    ...gift(world),
    amount: [world.coin()],
  })),
  generator(Token.method.createDenom, (world, random) => ({
    creator: world.actor(),
    denom: `${random.pick(["a", "z", "i"])}${random.word()}`,
    minter: world.actor(),
    initialBalances: random.some(world.actors, 4).map((address) => ({ address, amount: "5000" })),
  })),
  generator(Token.method.mint, (world) => {
    const { minter, denom } = anyToken(world);
    return { actor: minter, recipient: world.actor(), amount: world.coin(1000, denom) };
  }),
  generator(Token.method.changeMinter, (world, random) => {
    const { minter, denom } = anyToken(world);
    return random.oneIn(5)
      ? { minter, denom, endMinting: true }
      : { minter, denom, newMinter: world.actor() };
  }),
];
