import { messageOf } from "../../encoding/user-error.ts";

const titles = {
  [-32700]: "Parse error. Invalid JSON",
  [-32600]: "Invalid Request",
  [-32601]: "Method not found",
  [-32602]: "Invalid params",
  [-32603]: "Internal error",
  [-32000]: "Server error",
} as const;

export const parseError = -32700;
export const invalidRequest = -32600;
export const methodNotFound = -32601;
export const invalidParams = -32602;
/** CometBFT's code for whatever a method refuses, the caller's mistakes included. */
const methodError = -32603;
export const serverError = -32000;

/** A JSON-RPC error. As in CometBFT, the cause is in `data`. */
export class RpcError extends Error {
  override readonly name = "RpcError";
  readonly code: keyof typeof titles;
  readonly data: string;

  constructor(code: keyof typeof titles, data: string) {
    super(data);
    this.code = code;
    this.data = data;
  }

  static from(error: unknown): RpcError {
    return error instanceof RpcError ? error : new RpcError(methodError, messageOf(error));
  }

  toJSON(): object {
    return { code: this.code, message: titles[this.code], data: this.data };
  }
}
