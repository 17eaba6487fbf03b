// Generated from specs/modules/action.md by weft-spec. Do not edit.

import type { DescMessage } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import type { Context } from "../../app/context.ts";
import type { Address } from "../../encoding/address.ts";

export interface CapabilityKind {
  /** What its ids start with, before the slash. */
  readonly type: string;
  /** The messages that are its actions. */
  readonly accepts: readonly DescMessage[];
  /** The one spelling of an id's parameters. Throws if they are malformed. */
  check(context: Context, parameters: string): string;
  /** An actor that is a root by nature, without a grant. */
  owner?(context: Context, parameters: string): Address;
}

export interface ActionKeeper {
  registerKind(kind: CapabilityKind): void;
  /** Says how to tell whether a credential's claim is anchored. */
  registerClaims(isAnchored: (context: Context, hash: Uint8Array) => boolean): void;
  grantRoot(context: Context, actor: Address, capability: string): void;
  revokeRoot(context: Context, actor: Address, capability: string): void;
  holds(context: Context, actor: Address, capability: string): boolean;
  /** Throws `notHeld`. */
  require(context: Context, actor: Address, capability: string): void;
  /** Runs actions, and no other message, for an actor that the caller vouches for. Returns their responses. */
  execute(context: Context, actor: Address, actions: readonly Any[]): Any[];
}
