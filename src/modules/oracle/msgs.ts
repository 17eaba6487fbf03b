import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { bondTooLow, notCurator, notListed } from "../../generated/oracle/errors.ts";
import { Msg } from "../../generated/weft/oracle/v1/tx_pb.ts";
import { FunctionKind } from "../../generated/weft/oracle/v1/types_pb.ts";
import { requireFunction } from "./functions.ts";
import type { Keeper } from "./keeper.ts";
import {
  addPool,
  findMember,
  listOracles,
  newMember,
  requireMember,
  requirePool,
  saveMember,
} from "./pools.ts";
import { coinOf, readUnits, unitsOf } from "./treasury.ts";
import { turns } from "./turns.ts";

function curatedBy<Curated extends { curator: string }>(
  context: Context,
  signer: string,
  curated: Curated,
): Curated {
  if (context.bech32(context.address(signer, "curator")) === curated.curator) return curated;
  throw new ChainError(notCurator, `that is ${curated.curator}`);
}

export function createMsgs(keeper: Keeper): Implementation {
  const { treasury } = keeper;
  return implement(Msg, {
    ...turns,

    createPool: (context, message) => ({ id: addPool(context, message) }),

    setOracles(context, { curator, poolId, oracles }) {
      listOracles(context, curatedBy(context, curator, requirePool(context, poolId)), oracles);
      return {};
    },

    bond(context, message) {
      const address = context.address(message.oracle, "oracle");
      const oracle = context.bech32(address);
      const { id, oracles, terms } = requirePool(context, message.poolId);
      if (!oracles.includes(oracle)) throw new ChainError(notListed, oracle);
      const member = findMember(context, oracle, id) ?? newMember(oracle, id);
      treasury.bond(context, member.stake, address, readUnits(context, message.amount, "a bond"));
      const lacking = unitsOf(terms.oracleBond) - unitsOf(member.stake.bond);
      if (lacking > 0n)
        throw new ChainError(bondTooLow, `it lacks ${formatCoins([coinOf(context, lacking)])}`);
      saveMember(context, { ...member, timeouts: 0 });
      return {};
    },

    unbond(context, { oracle, poolId }) {
      const member = requireMember(context, oracle, poolId);
      member.stake.leaving = true;
      treasury.release(context, member.stake, member.oracle);
      saveMember(context, member);
      return {};
    },

    registerFunction(context, { curator, poolId, code }) {
      const owner = context.address(curator, "curator");
      return { id: keeper.register(context, owner, owner, { poolId, kind: FunctionKind.SPARQL, code }).id };
    },

    bondFunction(context, { curator, functionId }) {
      const bonded = curatedBy(context, curator, requireFunction(context, functionId));
      keeper.topUp(context, bonded, context.address(curator));
      return {};
    },

    retireFunction(context, { curator, functionId }) {
      keeper.retire(context, curatedBy(context, curator, requireFunction(context, functionId)).id);
      return {};
    },

    createRequest(context, { requester, functionId, input }) {
      const requested = requireFunction(context, functionId);
      if (requested.kind !== FunctionKind.SPARQL) {
        throw new ChainError(notCurator, `send the input to the contract ${requested.curator}`);
      }
      return { id: keeper.request(context, requested, context.address(requester, "requester"), input) };
    },

    payOwed(context, { recipient }) {
      treasury.payOwed(context, context.address(recipient, "recipient"));
      return {};
    },
  });
}
