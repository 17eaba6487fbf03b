// An oracle's part in every request that draws it. See specs/node/oracle-worker.md.
import { create, type Message, type Registry } from "@bufbuild/protobuf";
import { nodeStatus } from "../api/comet.ts";
import type { Logger } from "../app/logger.ts";
import type { Connection } from "../client/connection.ts";
import { Unreachable } from "../client/rpc.ts";
import type { Signer } from "../client/signer.ts";
import { SigningClient } from "../client/signing-client.ts";
import type { TxOptions } from "../client/transaction.ts";
import { sha256 } from "../crypto/hashes.ts";
import { toUtf8 } from "../encoding/binary.ts";
import { timeFromWire } from "../encoding/time.ts";
import { parseTime } from "../encoding/time-text.ts";
import { UserError } from "../encoding/user-error.ts";
import { saltBytes } from "../generated/oracle/constants.ts";
import { Query } from "../generated/weft/oracle/v1/query_pb.ts";
import {
  MsgCommitSchema,
  MsgHeartbeatSchema,
  MsgShareSchema,
  MsgVoteSchema,
} from "../generated/weft/oracle/v1/tx_pb.ts";
import {
  Phase,
  type Request,
  type Seat,
  SeatStatus,
  type Terms,
} from "../generated/weft/oracle/v1/types_pb.ts";
import { commitmentOf } from "../modules/oracle/commitment.ts";
import { awaitedSeats, timeoutOf } from "../modules/oracle/requests.ts";
import { Computations, nameOf } from "./computations.ts";
import type { Limits } from "./evaluation.ts";
import { poll, type Service } from "./polling.ts";

export interface WorkerOptions {
  readonly connection: Connection;
  readonly signer: Signer;
  readonly registry: Registry;
  readonly logger: Logger;
  readonly limits: Limits;
  readonly fees?: Pick<TxOptions, "fees" | "gasPrices">;
  /** Stop once no open request has drawn this oracle. */
  readonly untilIdle?: boolean;
}

type Turn = Message & { readonly requestId: bigint };

const pollMilliseconds = 200;
const turnsPerTransaction = 8;

/** Other oracles' turns make a request larger between the simulation and the block. */
const gas = { gas: "auto", gasAdjustment: 1.5 } as const;

/** Waits for the block, and throws if the transaction fails. */
export async function send(
  client: SigningClient,
  messages: readonly Message[],
  options?: TxOptions,
): Promise<void> {
  const { code, codespace, rawLog } = await client.signAndBroadcast(messages, { ...gas, ...options });
  if (code) throw new UserError(`a transaction failed with ${codespace}/${code}: ${rawLog}`);
}

class Worker {
  readonly computations: Computations;
  #open: { height: string; requests: Request[] } | undefined;
  readonly #complaints = new Map<bigint, string>();

  constructor(
    private readonly options: WorkerOptions,
    private readonly client: SigningClient,
    private readonly oracle: string,
    private readonly chainId: string,
  ) {
    this.computations = new Computations(options.connection, options.limits, options.logger);
  }

  /** Signing is deterministic, so the key gives the same secret after any restart. No transaction reads like this text. */
  #saltFor(request: Request): Uint8Array {
    const signature = this.options.signer.sign(
      toUtf8(`weft oracle salt\0${this.chainId}\0${nameOf(request)}`),
    );
    return sha256(signature).subarray(0, saltBytes);
  }

  async #needsHeartbeat(request: Request, seat: Seat, now: bigint): Promise<boolean> {
    const { pool } = await this.options.connection.query(Query.method.pool, { id: request.poolId });
    const terms = pool?.terms as Terms;
    return (
      seat.heartbeats < terms.maxHeartbeats &&
      2n * (timeFromWire(seat.deadline) - now) <= timeoutOf(request, terms)
    );
  }

  async #nextTurn(request: Request, seat: Seat, now: bigint): Promise<Turn | undefined> {
    const turn = { oracle: this.oracle, requestId: request.id };
    if (request.phase === Phase.VOTING)
      return create(MsgVoteSchema, { ...turn, resultHash: seat.resultHash });
    const progress = this.computations.progressOf(request);
    if (progress === "given up") return undefined;
    if (progress === "working") {
      return (await this.#needsHeartbeat(request, seat, now)) ? create(MsgHeartbeatSchema, turn) : undefined;
    }
    const { result } = progress;
    const salt = this.#saltFor(request);
    if (request.phase === Phase.SHARING) return create(MsgShareSchema, { ...turn, result, salt });
    return create(MsgCommitSchema, {
      ...turn,
      commitment: commitmentOf({ ...turn, chainId: this.chainId }, result, salt),
    });
  }

  async #openRequests(height: string): Promise<Request[]> {
    if (this.#open?.height === height) return this.#open.requests;
    const requests: Request[] = [];
    let key: Uint8Array | undefined;
    do {
      const pagination = { key, limit: 100n };
      const page = await this.options.connection.query(Query.method.requests, {
        oracle: this.oracle,
        pagination,
      });
      requests.push(...page.requests);
      key = page.pagination?.nextKey;
    } while (key?.length);
    this.#open = { height, requests };
    return requests;
  }

  /** One transaction carries many turns, or else a busy oracle would fall behind by a block for each. */
  async #sendTurns(turns: readonly Turn[]): Promise<void> {
    const { logger, fees } = this.options;
    this.#open = undefined;
    try {
      await send(this.client, turns, fees);
      for (const turn of turns)
        logger.info(`sent ${turn.$typeName.split(".").pop()}`, { request: turn.requestId });
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof Unreachable) throw error;
      if (turns.length === 1) return this.#complain(turns[0].requestId, error);
      // One request's trouble must not cost the oracle its turns in the others.
      for (const turn of turns) await this.#sendTurns([turn]);
    }
  }

  #complain(request: bigint, error: UserError): void {
    if (this.#complaints.get(request) !== error.message)
      this.options.logger.warn("trying again", { request, error });
    this.#complaints.set(request, error.message);
  }

  async look(): Promise<"done" | undefined> {
    const { sync_info: chain } = await nodeStatus(this.options.connection.call);
    const open = await this.#openRequests(`${chain.latest_block_height}/${chain.latest_block_time}`);
    const mine = open.filter(({ seats }) =>
      seats.some(({ oracle, status }) => oracle === this.oracle && status !== SeatStatus.TIMED_OUT),
    );
    this.computations.keepOnly(mine);
    if (mine.length === 0) this.#complaints.clear();
    const now = parseTime(chain.latest_block_time) ?? 0n;
    const turns: Turn[] = [];
    for (const request of mine) {
      const seat = awaitedSeats(request).find(({ oracle }) => oracle === this.oracle);
      const turn = seat && (await this.#nextTurn(request, seat, now));
      if (turn) turns.push(turn);
    }
    while (turns.length > 0) await this.#sendTurns(turns.splice(0, turnsPerTransaction));
    return this.options.untilIdle && mine.length === 0 ? "done" : undefined;
  }
}

export async function startWorker(options: WorkerOptions): Promise<Service> {
  const { connection, signer, registry, logger } = options;
  const client = new SigningClient(connection, signer, registry);
  const worker = new Worker(options, client, await client.address(), await connection.chainId());
  const polling = poll(pollMilliseconds, logger, () => worker.look());
  const stopped = polling.stopped.then(() => worker.computations.stop());
  return { stopped, stop: () => polling.stop().then(() => stopped) };
}
