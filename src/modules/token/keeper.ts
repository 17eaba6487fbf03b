import { requireCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { isDenom, maximumAmount, type WireCoin } from "../../encoding/coins.ts";
import type { ActionKeeper, CapabilityKind } from "../../generated/action/keeper.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import { reservedPrefixes } from "../../generated/token/constants.ts";
import * as errors from "../../generated/token/errors.ts";
import type { Token } from "../../generated/weft/token/v1/token_pb.ts";
import { MsgMintSchema } from "../../generated/weft/token/v1/tx_pb.ts";
import { state, tokens } from "./state.ts";

export interface Keepers {
  readonly bank: Pick<BankKeeper, "supply" | "metadata" | "mint" | "sendFromModule" | "requireReceiver">;
  readonly action: Pick<ActionKeeper, "registerKind" | "grantRoot" | "revokeRoot" | "holds" | "require">;
}

export type TokenFields = Omit<Token, "$typeName">;

function checkDenom(denom: string): string {
  if (isDenom(denom)) return denom;
  throw new ChainError(errors.invalidDenom, "a denom is a letter, then 2 to 127 letters, digits or /:._-");
}

export const mintKind: CapabilityKind = {
  type: "mint",
  accepts: [MsgMintSchema],
  check: (_, denom) => checkDenom(denom),
};

export const mintCapability = (denom: string): string => `${mintKind.type}/${denom}`;

export function requireToken(context: Context, denom: string): Token {
  const token = tokens.get(context, checkDenom(denom).toLowerCase());
  if (token?.denom !== denom) throw new ChainError(errors.unknownToken, denom);
  return token;
}

/** Refuses a denom that has, or will have, coins from somewhere else. */
export function checkUnclaimed(context: Context, { bank }: Keepers, denom: string): void {
  const folded = checkDenom(denom).toLowerCase();
  const native = context.scope.denom.toLowerCase();
  if (
    [folded, `u${folded}`].includes(native) ||
    reservedPrefixes.some((prefix) => folded.startsWith(prefix))
  ) {
    throw new ChainError(errors.reservedDenom, denom);
  }
  for (const spelling of new Set([denom, folded])) {
    if (bank.supply(context, spelling) > 0n || bank.metadata(context, spelling)) {
      throw new ChainError(errors.denomExists, spelling);
    }
  }
}

/** Stores the token and makes its minter a root. Returns it as it is stored. */
export function saveToken(context: Context, { action }: Keepers, fields: TokenFields): TokenFields {
  const { denom } = fields;
  const minter = fields.minter === "" ? undefined : context.address(fields.minter, "minter");
  const creator = context.bech32(context.address(fields.creator, "creator"));
  const token = { denom, creator, minter: minter ? context.bech32(minter) : "" };
  tokens.set(context, denom.toLowerCase(), token);
  if (minter) action.grantRoot(context, minter, mintCapability(denom));
  return token;
}

export function addToken(context: Context, keepers: Keepers, fields: TokenFields): TokenFields {
  const existing = tokens.get(context, checkDenom(fields.denom).toLowerCase());
  if (existing) throw new ChainError(errors.denomExists, existing.denom);
  return saveToken(context, keepers, fields);
}

export function mint(context: Context, { bank }: Keepers, recipient: Address, amount: WireCoin): void {
  const coins = requireCoins([amount]);
  if (bank.supply(context, amount.denom) + coins[0].amount > maximumAmount) {
    throw new ChainError(errors.supplyTooLarge, amount.denom);
  }
  bank.requireReceiver(context, recipient);
  bank.mint(context, state.name, coins);
  bank.sendFromModule(context, state.name, recipient, coins);
}
