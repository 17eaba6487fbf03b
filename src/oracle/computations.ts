import type { Logger } from "../app/logger.ts";
import type { Connection } from "../client/connection.ts";
import { messageOf } from "../encoding/user-error.ts";
import { concurrentComputations } from "../generated/oracle/worker-constants.ts";
import type { Request } from "../generated/weft/oracle/v1/types_pb.ts";
import { QueryRefused } from "../indexer/rdf/engine.ts";
import { compute } from "./compute.ts";
import { type Limits, withEvaluation } from "./evaluation.ts";

export type Progress = { readonly result: string } | "working" | "given up";

interface Job {
  progress: Progress;
  readonly abort: AbortController;
  ended?: Promise<void>;
}

const retryMilliseconds = 1000;

/** A chain that was reverted or replaced gives the same id to another request. */
export const nameOf = ({ id, height, time }: Request): string =>
  `${id}/${height}/${time?.seconds}.${time?.nanos}`;

/** The results that a worker has or is working on. Any can be computed again. */
export class Computations {
  readonly #jobs = new Map<string, Job>();
  readonly #running = new Set<Job>();
  #trouble: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly limits: Limits,
    private readonly logger: Logger,
  ) {}

  /** Starts the work if it has not been, and there is room. */
  progressOf(request: Request): Progress {
    const name = nameOf(request);
    const known = this.#jobs.get(name);
    if (known || this.#running.size >= concurrentComputations) return known?.progress ?? "working";
    const job: Job = { progress: "working", abort: new AbortController() };
    this.#jobs.set(name, job);
    this.#running.add(job);
    job.ended = this.#run(request, job).finally(() => this.#running.delete(job));
    return job.progress;
  }

  async #run(request: Request, job: Job): Promise<void> {
    const { connection, limits, logger } = this;
    const { signal } = job.abort;
    const overdue = new QueryRefused("time", `it was stopped after ${limits.seconds} seconds`);
    const timer = setTimeout(() => job.abort.abort(overdue), limits.seconds * 1000);
    try {
      const { result, fault } = await withEvaluation(
        limits,
        (evaluation) => compute(connection, request, evaluation),
        signal,
      );
      if (fault) logger.warn("the code is at fault", { request: request.id, fault });
      job.progress = { result };
      this.#trouble = undefined;
    } catch (thrown) {
      const error = signal.aborted ? signal.reason : thrown;
      if (error instanceof QueryRefused) {
        job.progress = "given up";
        logger.warn("giving up, and staying silent", { request: request.id, error });
      } else if (!signal.aborted) {
        const trouble = messageOf(error);
        if (trouble !== this.#trouble)
          logger.warn("could not compute; trying again", { request: request.id, error });
        this.#trouble = trouble;
        setTimeout(() => this.#jobs.delete(nameOf(request)), retryMilliseconds).unref();
      }
    } finally {
      clearTimeout(timer);
    }
  }

  /** Drops and stops all other work. */
  keepOnly(requests: readonly Request[]): void {
    const names = new Set(requests.map(nameOf));
    for (const [name, job] of this.#jobs) {
      if (names.has(name)) continue;
      job.abort.abort();
      this.#jobs.delete(name);
    }
  }

  async stop(): Promise<void> {
    this.keepOnly([]);
    await Promise.all([...this.#running].map(({ ended }) => ended));
  }
}
