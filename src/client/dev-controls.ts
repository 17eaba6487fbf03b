import type { RpcCall } from "../api/node.ts";
import { toBase64 } from "../encoding/binary.ts";
import { UserError } from "../encoding/user-error.ts";

/** The chain's last block. */
export interface ChainPosition {
  readonly height: number;
  readonly time: Date;
}

/** A message as CosmJS has it, its value an object or already encoded, or its JSON with `@type`. */
export type DevMessage =
  | { readonly typeUrl: string; readonly value: unknown }
  | { readonly "@type": string; readonly [field: string]: unknown };

export interface DevTransaction {
  readonly hash: string;
  readonly height: number;
  readonly gasUsed: bigint;
  readonly events: readonly {
    readonly type: string;
    readonly attributes: readonly { readonly key: string; readonly value: string }[];
  }[];
}

/** Steers a development chain. Each call resolves once its block is committed. */
export interface DevControls {
  /** Makes blocks, one by default. */
  mine(blocks?: number): Promise<ChainPosition>;
  /** Moves the clock on, and makes a block. */
  advanceTime(seconds: number): Promise<ChainPosition>;
  /** Sets the clock to a time after the last block's, and makes a block. */
  setTime(time: Date | string): Promise<ChainPosition>;
  /** An id that `revert` takes, any number of times. */
  snapshot(): Promise<string>;
  revert(id: string): Promise<ChainPosition>;
  /** Overwrites a balance, by default of the chain's own denom. */
  setBalance(address: string, amount: bigint | number | string, denom?: string): Promise<DevTransaction>;
  /** Adds the faucet's 1,000,000,000 coins to a balance. */
  credit(address: string, denom?: string): Promise<DevTransaction>;
  /** Runs messages as if their signers had signed. It rejects if one fails. */
  sendAs(
    messages: readonly DevMessage[],
    options?: { readonly gas?: number; readonly memo?: string },
  ): Promise<DevTransaction>;
}

interface TransactionAnswer {
  hash: string;
  height: string;
  tx_result: Pick<DevTransaction, "events"> & {
    code: number;
    codespace: string;
    log: string;
    gas_used: string;
  };
}

/** JSON has neither bytes nor big integers. */
function plain(value: unknown): unknown {
  if (value instanceof Uint8Array) return toBase64(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return typeof value === "bigint" ? `${value}` : value;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, plain(field)]));
}

export function devControls(call: RpcCall): DevControls {
  async function move(method: string, parameters: Record<string, unknown>): Promise<ChainPosition> {
    const { height, time } = (await call(method, parameters)) as { height: string; time: string };
    return { height: Number(height), time: new Date(time) };
  }

  async function transact(method: string, parameters: Record<string, unknown>): Promise<DevTransaction> {
    const { hash, height, tx_result: result } = (await call(method, parameters)) as TransactionAnswer;
    const { code, codespace, log, events } = result;
    if (code !== 0)
      throw new UserError(`transaction ${hash} failed with code ${code} of ${codespace}: ${log}`);
    return { hash, height: Number(height), gasUsed: BigInt(result.gas_used), events };
  }

  return {
    mine: (blocks) => move("dev_mine", { blocks }),
    advanceTime: (seconds) => move("dev_advance_time", { seconds }),
    setTime: (time) => move("dev_set_time", { time: plain(time) }),
    snapshot: async () => ((await call("dev_snapshot", {})) as { id: string }).id,
    revert: (id) => move("dev_revert", { id }),
    setBalance: (address, amount, denom) =>
      transact("dev_set_balance", { address, amount: plain(amount), denom }),
    credit: (address, denom) => transact("dev_credit", { address, denom }),
    sendAs(messages, options) {
      const given = messages.map((message) =>
        "@type" in message ? message : { type_url: message.typeUrl, value: message.value },
      );
      return transact("dev_send_as", { ...options, messages: plain(given) });
    },
  };
}
