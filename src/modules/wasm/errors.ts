import { ChainError } from "../../app/errors.ts";
import { recordError } from "../../app/evidence.ts";
import { noSuchCode, noSuchContract } from "../../generated/wasm/errors.ts";

/** An error that a contract returned. Its text is the same on every node, until something wraps it. */
export class ContractError extends ChainError {}

/** A missing contract or code, which a querying contract gets as one of CosmWasm's system errors. */
export class Missing extends ChainError {
  private constructor(
    definition: ChainError["definition"],
    detail: string,
    readonly systemError: object,
  ) {
    super(definition, detail);
  }

  static contract(address: string): Missing {
    return new Missing(noSuchContract, `address ${address}`, { no_such_contract: { addr: address } });
  }

  static code(id: bigint): Missing {
    return new Missing(noSuchCode, `code id ${id}`, { no_such_code: { code_id: id } });
  }
}

/** What a contract is told of an error. */
export function redact(error: ChainError): string {
  const { codespace, code } = error.definition;
  recordError(error.definition);
  return error instanceof ContractError ? error.message : `codespace: ${codespace}, code: ${code}`;
}

export const wrapped = (error: unknown, detail: string): unknown =>
  error instanceof ChainError ? error.wrap(detail) : error;
