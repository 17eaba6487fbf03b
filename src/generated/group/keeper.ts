// Generated from specs/modules/group.md by weft-spec. Do not edit.

import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";
import type { Tally } from "../weft/group/v1/group_pb.ts";

export interface GroupKeeper {
  isGroup(context: Context, address: Address): boolean;
  /** Those of `addresses` that are neither direct nor transitive members. Throws `unknownGroup`. */
  strangers(context: Context, group: Address, addresses: readonly Address[]): Address[];
  /** Whether the signers satisfy an address, be it a group's or not. */
  authorizes(context: Context, address: Address, signers: readonly Address[]): boolean;
  /** Throws `notAuthorized`. */
  requireAuthority(context: Context, address: Address, signers: readonly Address[]): void;
  /** Which of a group's members the signers satisfy. */
  tally(context: Context, group: Address, signers: readonly Address[]): Tally;
}
