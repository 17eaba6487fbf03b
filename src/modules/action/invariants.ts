import type { Context } from "../../app/context.ts";
import type { Keeper } from "./keeper.ts";
import { credentials, delegationsFrom, delegationsTo } from "./state.ts";

export function* invariants(context: Context, keeper: Keeper): Generator<string> {
  for (const [index, mirror] of [
    [delegationsFrom, delegationsTo],
    [delegationsTo, delegationsFrom],
  ]) {
    for (const [one, capability, other] of index.keys(context)) {
      if (!mirror.has(context, [other, capability, one]))
        yield `${mirror.name} lacks a link of ${capability}`;
    }
  }
  for (const { credentialId, subject, claim } of credentials.values(context)) {
    if (!keeper.isAnchored(context, claim)) yield `the claim of ${subject}'s ${credentialId} is not anchored`;
  }
}
