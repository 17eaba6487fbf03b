import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { invalidRequest } from "../../generated/core/errors.ts";
import { type Params, ParamsSchema } from "../../generated/cosmos/auth/v1beta1/auth_pb.ts";
import { Msg } from "../../generated/cosmos/auth/v1beta1/tx_pb.ts";
import { params } from "./state.ts";

/** Far above any use, and low enough that gas stays an exact number. */
const maximumParameter = 2n ** 24n;

export function setParams(context: Context, given: Params | undefined): void {
  for (const { name, localName } of ParamsSchema.fields) {
    const value = given?.[localName as keyof Params] as bigint | undefined;
    if (!value || value > maximumParameter) {
      throw new ChainError(invalidRequest, `params.${name} must be between 1 and ${maximumParameter}`);
    }
  }
  params.set(context, given ?? {});
}

export function createMsgs(requireAuthority: (context: Context, address: string) => void): Implementation {
  return implement(Msg, {
    updateParams(context, message) {
      requireAuthority(context, message.authority);
      setParams(context, message.params);
      return {};
    },
  });
}
