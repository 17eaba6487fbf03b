import type { Address } from "../encoding/address.ts";
import { type Coins, coinsFromWire, coinsProblem, formatCoins, type WireCoin } from "../encoding/coins.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { invalidCoins } from "../generated/core/errors.ts";
import type { Context } from "./context.ts";
import { ChainError, type ErrorDefinition, QueryError, type StatusName } from "./errors.ts";

/** Runs a reader of src/encoding and turns its complaint into a refusal with a code. */
export function refuseAs<Result>(definition: ErrorDefinition, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof UserError ? new ChainError(definition, messageOf(error)) : error;
  }
}

export function requireValidCoins(coins: Coins): void {
  const problem = coinsProblem(coins);
  if (problem) throw new ChainError(invalidCoins, `${formatCoins(coins)}: ${problem}`);
}

/** Reads valid coins, of which there may be none. */
export function readCoins(wire: readonly WireCoin[]): Coins {
  const coins = refuseAs(invalidCoins, () => coinsFromWire(wire));
  requireValidCoins(coins);
  return coins;
}

/** Reads valid coins, at least one. */
export function requireCoins(wire: readonly WireCoin[]): Coins {
  if (wire.length === 0) throw new ChainError(invalidCoins, "no coins are given");
  return readCoins(wire);
}

/** Reads an address in a query, refusing it with a plain gRPC status as the SDK's queries do. */
export function queriedAddress(
  context: Context,
  text: string,
  status: StatusName = "InvalidArgument",
  lead = "invalid address: ",
): Address {
  try {
    return context.scope.addresses.parse(text);
  } catch (error) {
    // The SDK words a foreign prefix so.
    throw new QueryError(status, lead + messageOf(error).replace(/^hrp .*/, "$&: internal logic error"));
  }
}
