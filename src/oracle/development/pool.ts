// The pool of a development chain, whose keys come from the public mnemonic.
import { create, type Registry } from "@bufbuild/protobuf";
import type { Logger } from "../../app/logger.ts";
import { developmentAccounts, developmentMnemonic } from "../../chain/development.ts";
import type { Connection } from "../../client/connection.ts";
import { type Signer, signerFromMnemonic } from "../../client/signer.ts";
import { SigningClient } from "../../client/signing-client.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { UserError } from "../../encoding/user-error.ts";
import { Query as BankQuery } from "../../generated/cosmos/bank/v1beta1/query_pb.ts";
import { MsgSendSchema } from "../../generated/cosmos/bank/v1beta1/tx_pb.ts";
import { Query } from "../../generated/weft/oracle/v1/query_pb.ts";
import {
  MsgBondSchema,
  MsgCreatePoolSchema,
  MsgSetOraclesSchema,
} from "../../generated/weft/oracle/v1/tx_pb.ts";
import type { Pool } from "../../generated/weft/oracle/v1/types_pb.ts";
import { send } from "../worker.ts";

export interface DevelopmentChain {
  readonly connection: Connection;
  readonly registry: Registry;
  readonly prefix: string;
  readonly denom: string;
  readonly logger: Logger;
}

export interface Actor {
  readonly signer: Signer;
  readonly address: string;
  readonly client: SigningClient;
}

export const fee = 300n;
const bond = 1_000_000n;
const allowance = 1000n * bond;

function actorAt({ connection, registry, prefix }: DevelopmentChain, hdPath: string): Actor {
  const signer = signerFromMnemonic(developmentMnemonic, hdPath);
  return {
    signer,
    address: encodeBech32(prefix, signer.addressBytes),
    client: new SigningClient(connection, signer, registry),
  };
}

/** Apart from the ten accounts, so that no transaction in the background takes a user's sequence. */
const extraActor = (chain: DevelopmentChain, account: number, index: number): Actor =>
  actorAt(chain, `m/44'/118'/${account}'/0/${index}`);

export const oracleActor = (chain: DevelopmentChain, index: number): Actor => extraActor(chain, 1, index);
export const curatorActor = (chain: DevelopmentChain): Actor => extraActor(chain, 2, 0);
export const farmerActor = (chain: DevelopmentChain): Actor => extraActor(chain, 2, 1);
export const funderActor = (chain: DevelopmentChain): Actor => extraActor(chain, 2, 2);
export const accountActor = (chain: DevelopmentChain, name: string): Actor =>
  actorAt(chain, developmentAccounts.find((account) => account.name === name)?.hdPath ?? "");

export const coinOf = ({ denom }: DevelopmentChain, amount: bigint) => ({ denom, amount: `${amount}` });

export const payment = (chain: DevelopmentChain, from: Actor, to: Actor, amount: bigint) =>
  create(MsgSendSchema, {
    fromAddress: from.address,
    toAddress: to.address,
    amount: [coinOf(chain, amount)],
  });

export async function fund(chain: DevelopmentChain, actors: readonly Actor[]): Promise<void> {
  const judy = accountActor(chain, "judy");
  const payments = [];
  for (const actor of actors) {
    const { balance } = await chain.connection.query(BankQuery.method.balance, {
      ...actor,
      denom: chain.denom,
    });
    if (BigInt(balance?.amount ?? 0) < bond) payments.push(payment(chain, judy, actor, allowance));
  }
  if (payments.length > 0) await send(judy.client, payments);
}

async function findPool({ connection }: DevelopmentChain, { address }: Actor): Promise<Pool | undefined> {
  let key: Uint8Array | undefined;
  do {
    const { pools, pagination } = await connection.query(Query.method.pools, {
      pagination: { key, limit: 100n },
    });
    const own = pools.find(({ curator }) => curator === address);
    if (own) return own;
    key = pagination?.nextKey;
  } while (key?.length);
  return undefined;
}

function creation(chain: DevelopmentChain, curator: Actor, oracles: string[]) {
  const timeout = { seconds: 60n };
  const slash = coinOf(chain, bond / 10n);
  const terms = {
    ...{ quorum: Math.min(oracles.length, 3), maxHeartbeats: 3, resolutionRounds: 1 },
    ...{ commitTimeout: timeout, revealTimeout: timeout, fee: coinOf(chain, fee) },
    ...{ oracleBond: coinOf(chain, bond), functionBond: coinOf(chain, bond) },
    ...{ timeoutSlash: slash, dissentSlash: slash, functionSlash: slash },
  };
  return create(MsgCreatePoolSchema, { curator: curator.address, oracles, terms });
}

/** Finds or makes the pool, and lists these oracles in it. With none, a pool that is there stays as it is. */
export async function preparePool(chain: DevelopmentChain, oracles: readonly Actor[]): Promise<bigint> {
  const curator = curatorActor(chain);
  await fund(chain, [curator, ...oracles]);
  const listed = (oracles.length > 0 ? oracles : [oracleActor(chain, 0)]).map(({ address }) => address);
  const pool = await findPool(chain, curator);
  if (!pool) {
    await send(curator.client, [creation(chain, curator, listed)]);
    return ((await findPool(chain, curator)) as Pool).id;
  }
  if (oracles.length === 0 || pool.oracles.join() === listed.join()) return pool.id;
  const quorum = pool.terms?.quorum ?? 0;
  if (oracles.length < quorum) {
    throw new UserError(
      `--oracles: this chain's pool has a quorum of ${quorum}, so it needs at least as many`,
    );
  }
  await send(curator.client, [
    create(MsgSetOraclesSchema, { curator: curator.address, poolId: pool.id, oracles: listed }),
  ]);
  return pool.id;
}

/** Bonds each oracle that is not available, as after a stop or a jump in time has made it miss a turn. */
export async function keepBonded(
  chain: DevelopmentChain,
  poolId: bigint,
  oracles: readonly Actor[],
): Promise<void> {
  const { available } = await chain.connection.query(Query.method.pool, { id: poolId });
  const absent = oracles.filter(({ address }) => !available.includes(address));
  await Promise.all(
    absent.map(({ address: oracle, client }) =>
      send(client, [create(MsgBondSchema, { oracle, poolId, amount: coinOf(chain, bond) })]),
    ),
  );
}
