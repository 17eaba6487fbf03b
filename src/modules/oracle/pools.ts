import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { isWaitingTime } from "../../app/schedule.ts";
import {
  maximumHeartbeats,
  maximumOracles,
  maximumResolutionRounds,
  maximumTimeoutSeconds,
} from "../../generated/oracle/constants.ts";
import { invalidPool, notFound } from "../../generated/oracle/errors.ts";
import { poolEvent } from "../../generated/oracle/events.ts";
import {
  type Member,
  MemberSchema,
  type Pool,
  type Stake,
  type Terms,
} from "../../generated/weft/oracle/v1/types_pb.ts";
import { members, poolIds, pools } from "./state.ts";
import { coinOf, readUnits, unitsOf } from "./treasury.ts";

export type StoredPool = Pool & { terms: Terms };
export type Staked<Holder> = Holder & { stake: Stake };

const amounts = [
  "fee",
  "oracleBond",
  "functionBond",
  "timeoutSlash",
  "dissentSlash",
  "functionSlash",
] as const;

function check(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new ChainError(invalidPool, rule);
}

function readTerms(context: Context, terms: Terms | undefined): Terms {
  check(terms !== undefined, "the terms are missing");
  check(terms.quorum > 0, "the quorum is at least 1");
  check(
    [terms.commitTimeout, terms.revealTimeout].every((timeout) =>
      isWaitingTime(timeout, maximumTimeoutSeconds),
    ),
    `commit_timeout and reveal_timeout are from 1 to ${maximumTimeoutSeconds} seconds`,
  );
  check(terms.maxHeartbeats <= maximumHeartbeats, `at most ${maximumHeartbeats} heartbeats`);
  check(
    terms.resolutionRounds <= maximumResolutionRounds,
    `at most ${maximumResolutionRounds} resolution rounds`,
  );
  const read = { ...terms };
  for (const name of amounts)
    read[name] = coinOf(context, readUnits(context, terms[name], "a pool's amounts"));
  return read;
}

export function listOracles(context: Context, pool: StoredPool, listed: readonly string[]): void {
  const { id, curator, terms } = pool;
  check(listed.length <= maximumOracles, `at most ${maximumOracles} oracles`);
  check(listed.length >= terms.quorum, `a quorum of ${terms.quorum} needs as many oracles`);
  const oracles = listed.map((oracle) => context.bech32(context.address(oracle, "oracle")));
  check(new Set(oracles).size === oracles.length, "an oracle is listed twice");
  pools.set(context, id, { ...pool, oracles });
  context.emit(poolEvent, { pool_id: id, curator, oracles: oracles.join(",") });
}

export function addPool(context: Context, fields: Pick<Pool, "curator" | "oracles" | "terms">): bigint {
  const curator = context.bech32(context.address(fields.curator, "curator"));
  const terms = readTerms(context, fields.terms);
  const id = poolIds.next(context);
  listOracles(context, { $typeName: "weft.oracle.v1.Pool", id, curator, oracles: [], terms }, fields.oracles);
  return id;
}

export function requirePool(context: Context, id: bigint): StoredPool {
  const pool = pools.get(context, id);
  if (!pool) throw new ChainError(notFound, `pool ${id}`);
  return pool as StoredPool;
}

export const findMember = (context: Context, oracle: string, poolId: bigint): Staked<Member> | undefined =>
  members.get(context, [context.address(oracle, "oracle"), poolId]) as Staked<Member> | undefined;

export function requireMember(context: Context, oracle: string, poolId: bigint): Staked<Member> {
  const member = findMember(context, oracle, poolId);
  if (!member) throw new ChainError(notFound, `a bond of ${oracle} in pool ${poolId}`);
  return member;
}

export const newMember = (oracle: string, poolId: bigint): Staked<Member> =>
  create(MemberSchema, { oracle, poolId, stake: {} }) as Staked<Member>;

/** An oracle that has left is forgotten. */
export function saveMember(context: Context, member: Staked<Member>): void {
  const key = [context.address(member.oracle, "oracle"), member.poolId] as const;
  if (member.stake.leaving && member.stake.openRequests === 0n) members.delete(context, key);
  else members.set(context, key, member);
}

export const availableOracles = (context: Context, { id, oracles, terms }: StoredPool): string[] =>
  oracles.filter((oracle) => {
    const member = findMember(context, oracle, id);
    return (
      member?.timeouts === 0 &&
      !member.stake.leaving &&
      unitsOf(member.stake.bond) >= unitsOf(terms.oracleBond)
    );
  });
