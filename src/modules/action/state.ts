import { CredentialSchema } from "../../generated/weft/action/v1/action_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

const link = keys.tuple(keys.address, keys.text, keys.address);

export const state = new State("action");
/** Actor, capability. */
export const roots = state.set(1, "roots", keys.tuple(keys.address, keys.text));
/** Delegate, capability, delegator. */
export const delegationsTo = state.set(2, "delegations_to", link);
/** Delegator, capability, delegate. */
export const delegationsFrom = state.set(3, "delegations_from", link);
/** By subject, issuer and credential id. */
export const credentials = state.map(
  4,
  "credentials",
  keys.tuple(keys.address, keys.address, keys.text),
  values.message(CredentialSchema),
);
