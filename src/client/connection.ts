import { setTimeout as sleep } from "node:timers/promises";
import {
  create,
  type DescMethod,
  fromBinary,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from "@bufbuild/protobuf";
import { type NodeStatus, nodeStatus } from "../api/comet.ts";
import type { RpcCall } from "../api/node.ts";
import { pathOf } from "../app/service.ts";
import { toHex } from "../encoding/binary.ts";
import { parseTime } from "../encoding/time-text.ts";
import { UserError } from "../encoding/user-error.ts";
import { keyNotFound } from "../generated/core/errors.ts";
import { Query as AuthQuery } from "../generated/cosmos/auth/v1beta1/query_pb.ts";
import type { TxResponse } from "../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import { httpRpc } from "./rpc.ts";

/** A query that the chain refused. */
export class QueryRefusal extends UserError {
  readonly codespace: string;
  readonly code: number;

  constructor({ log, codespace, code }: { log: string; codespace: string; code: number }) {
    super(log);
    this.codespace = codespace;
    this.code = code;
  }
}

export interface AccountState {
  readonly accountNumber: bigint;
  readonly sequence: bigint;
}

/** A node, through its CometBFT RPC. */
export class Connection {
  readonly call: (method: string, params?: Record<string, unknown>) => Promise<unknown>;
  #identity?: NodeStatus["node_info"];
  #prefix?: string;

  constructor(call: RpcCall) {
    this.call = async (method, params = {}) => call(method, params);
  }

  async query<Method extends DescMethod>(
    method: Method,
    request: MessageInitShape<Method["input"]>,
    { height = 0n }: { height?: bigint } = {},
  ): Promise<MessageShape<Method["output"]>> {
    const data = toHex(toBinary(method.input, create(method.input, request)));
    const { response } = (await this.call("abci_query", {
      path: pathOf(method),
      data,
      height: String(height),
    })) as {
      response: { code: number; codespace: string; log: string; value: string | null };
    };
    if (response.code) throw new QueryRefusal(response);
    return fromBinary(method.output, Buffer.from(response.value ?? "", "base64")) as MessageShape<
      Method["output"]
    >;
  }

  async #nodeInfo(): Promise<NodeStatus["node_info"]> {
    this.#identity ??= (await nodeStatus(this.call)).node_info;
    return this.#identity;
  }

  async chainId(): Promise<string> {
    return (await this.#nodeInfo()).network;
  }

  /** Whether the node says that it runs a development chain, whose accounts' keys are public. */
  async isDevelopment(): Promise<boolean> {
    return (await this.#nodeInfo()).moniker.startsWith("weft-dev");
  }

  async blockTime(): Promise<bigint | undefined> {
    return parseTime((await nodeStatus(this.call)).sync_info.latest_block_time);
  }

  async prefix(): Promise<string> {
    this.#prefix ??= (await this.query(AuthQuery.method.bech32Prefix, {})).bech32Prefix;
    return this.#prefix;
  }

  async account(address: string): Promise<AccountState> {
    try {
      const { info } = await this.query(AuthQuery.method.accountInfo, { address });
      return { accountNumber: info?.accountNumber ?? 0n, sequence: info?.sequence ?? 0n };
    } catch (error) {
      if (!(error instanceof QueryRefusal) || error.code !== keyNotFound.code) throw error;
      throw new UserError(`account ${address} not found: it must receive coins before it can sign`);
    }
  }

  /** The transaction once a block holds it. */
  async waitForTx(hash: string, timeoutMilliseconds = 60_000): Promise<TxResponse> {
    const { findTx } = await import("../api/history.ts");
    const deadline = Date.now() + timeoutMilliseconds;
    for (let pause = 5; ; pause = Math.min(pause * 2, 250)) {
      const found = await findTx(this.call, hash);
      if (found) return found;
      if (Date.now() >= deadline) {
        throw new UserError(
          `timed out waiting for transaction ${hash} to be included in a block; it may still be`,
        );
      }
      await sleep(pause);
    }
  }
}

/** `node` is the RPC's address, such as `tcp://127.0.0.1:26657` or a URL. */
export const connect = (node: string): Connection => new Connection(httpRpc(node));
