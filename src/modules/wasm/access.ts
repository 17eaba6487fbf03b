import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { unauthorized } from "../../generated/core/errors.ts";
import {
  type AccessConfig,
  AccessConfigSchema,
  AccessType,
} from "../../generated/cosmwasm/wasm/v1/types_pb.ts";

/** Who asks for something, and which checks of permission they pass. */
export interface Actor {
  readonly address: Address;
  /** "delegate" is a contract within an instantiation by the authority: it may instantiate any code. */
  readonly standing: "authority" | "delegate" | "ordinary";
}

export const accessNames: Readonly<Record<AccessType, string>> = {
  [AccessType.UNSPECIFIED]: "Unspecified",
  [AccessType.NOBODY]: "Nobody",
  [AccessType.ONLY_ADDRESS]: "OnlyAddress",
  [AccessType.EVERYBODY]: "Everybody",
  [AccessType.ANY_OF_ADDRESSES]: "AnyOfAddresses",
};

export function listed({ permission, address, addresses }: AccessConfig): readonly string[] {
  if (permission === AccessType.ONLY_ADDRESS) return [address];
  return permission === AccessType.ANY_OF_ADDRESSES ? addresses : [];
}

export function allows(context: Context, config: AccessConfig | undefined, address: Address): boolean {
  if (!config) return false;
  return (
    config.permission === AccessType.EVERYBODY ||
    listed(config).some((text) => context.address(text) === address)
  );
}

/** Whether a type lets in no more kinds of sender than another. */
export function isNoWider(type: AccessType, than: AccessType): boolean {
  if (type === AccessType.NOBODY || than === AccessType.EVERYBODY) return true;
  return type !== AccessType.EVERYBODY && than !== AccessType.NOBODY;
}

export function isSubset(context: Context, config: AccessConfig, of: AccessConfig): boolean {
  return (
    isNoWider(config.permission, of.permission) &&
    listed(config).every((text) => allows(context, of, context.address(text)))
  );
}

/** The chain's default for a code. A list holds its creator alone. */
export function accessFor(permission: AccessType, creator: string): AccessConfig {
  return create(AccessConfigSchema, {
    permission,
    address: permission === AccessType.ONLY_ADDRESS ? creator : "",
    addresses: permission === AccessType.ANY_OF_ADDRESSES ? [creator] : [],
  });
}

export function requirePermission(actor: Actor, isAllowed: boolean, refusal: string): void {
  if (!isAllowed && actor.standing !== "authority") throw new ChainError(unauthorized, refusal);
}
