import type { Any } from "@bufbuild/protobuf/wkt";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { ModuleDispatcher } from "../../app/module.ts";
import type { Address } from "../../encoding/address.ts";
import { maxActions } from "../../generated/action/constants.ts";
import { noActions, notAnAction, tooManyActions } from "../../generated/action/errors.ts";
import { grantRootEvent, revokeRootEvent } from "../../generated/action/events.ts";
import type { ActionKeeper, CapabilityKind } from "../../generated/action/keeper.ts";
import { findChain, requireChain } from "./delegations.ts";
import { Kinds } from "./kinds.ts";
import { roots } from "./state.ts";

type ClaimCheck = (context: Context, hash: Uint8Array) => boolean;

export class Keeper implements ActionKeeper {
  readonly kinds = new Kinds();
  readonly #claimChecks: ClaimCheck[] = [];
  #principal: Address | undefined;

  constructor(private readonly dispatcher: ModuleDispatcher) {}

  registerKind(kind: CapabilityKind): void {
    this.kinds.register(kind);
  }

  registerClaims(isAnchored: ClaimCheck): void {
    this.#claimChecks.push(isAnchored);
  }

  isAnchored(context: Context, hash: Uint8Array): boolean {
    return this.#claimChecks.some((isAnchored) => isAnchored(context, hash));
  }

  grantRoot(context: Context, actor: Address, capability: string): void {
    const { id } = this.kinds.read(context, capability);
    roots.add(context, [actor, id]);
    context.emit(grantRootEvent, { capability: id, actor: context.bech32(actor) });
  }

  revokeRoot(context: Context, actor: Address, capability: string): void {
    const { id } = this.kinds.read(context, capability);
    roots.delete(context, [actor, id]);
    context.emit(revokeRootEvent, { capability: id, actor: context.bech32(actor) });
  }

  holds(context: Context, actor: Address, capability: string): boolean {
    return findChain(context, actor, this.kinds.read(context, capability)) !== undefined;
  }

  require(context: Context, actor: Address, capability: string): void {
    requireChain(context, actor, this.kinds.read(context, capability));
  }

  execute(context: Context, actor: Address, actions: readonly Any[]): Any[] {
    if (actions.length === 0) throw new ChainError(noActions);
    if (actions.length > maxActions) throw new ChainError(tooManyActions, `at most ${maxActions}`);
    const other = actions.find((action) => !this.kinds.accepts(action.typeUrl));
    if (other) throw new ChainError(notAnAction, other.typeUrl);
    return actions.map((action) => this.dispatchFor(context, actor, action));
  }

  /** Sends one message for an address whose authority has been shown. The module owns it for that long. */
  dispatchFor(context: Context, principal: Address, message: Any): Any {
    const outer = this.#principal;
    this.#principal = principal;
    try {
      return this.dispatcher.dispatch(context, message, principal);
    } finally {
      this.#principal = outer;
    }
  }

  actsFor(address: Address): boolean {
    return address === this.#principal;
  }
}
