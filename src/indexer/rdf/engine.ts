import { messageOf, UserError } from "../../encoding/user-error.ts";
import { Child, OutOfTime } from "../child.ts";
import type { SparqlMethods } from "./index-sparql.worker.ts";

export interface SparqlLimits {
  readonly seconds: number;
  readonly memoryMegabytes: number;
  readonly resultBytes: number;
}

export interface QueryOptions {
  /** The media type of the answer. */
  readonly format: string;
  /** These two replace the query's own FROM clauses. */
  readonly defaultGraphs?: readonly string[];
  readonly namedGraphs?: readonly string[];
}

export class QueryRefused extends UserError {
  constructor(
    readonly reason: "invalid" | "time" | "size",
    message: string,
  ) {
    super(message);
  }
}

const pagesPerMegabyte = 16;
const mostMegabytes = 4096;

/** An RDF dataset in memory, in a process of its own, with limits on its queries. */
export class SparqlEngine {
  readonly #child: Child<SparqlMethods>;

  constructor(private readonly limits: SparqlLimits) {
    const pages = Math.min(limits.memoryMegabytes || Infinity, mostMegabytes) * pagesPerMegabyte;
    this.#child = new Child("index-sparql.worker.js", [`--wasm-max-mem-pages=${pages}`]);
  }

  /** False once it has run out of time or memory, which loses the dataset. */
  get alive(): boolean {
    return this.#child.alive;
  }

  /** Takes N-Quads. */
  add(nquads: string): Promise<void> {
    return this.#child.call("add", nquads).catch((error) => this.#fail(error, "the graph"));
  }

  remove(nquads: string): Promise<void> {
    return this.#child.call("remove", nquads).catch((error) => this.#fail(error, "the graph"));
  }

  async query(text: string, options: QueryOptions): Promise<string> {
    const { seconds, resultBytes: mostBytes } = this.limits;
    const answer = await this.#child
      .call("query", { ...options, text, mostBytes }, seconds)
      .catch((error) => this.#fail(error, "the query"));
    if (answer !== undefined) return answer;
    throw new QueryRefused("size", `the answer has more than ${mostBytes} bytes; add a LIMIT`);
  }

  close(): Promise<void> {
    return this.#child.close();
  }

  async #fail(error: unknown, what: string): Promise<never> {
    if (error instanceof OutOfTime) throw new QueryRefused("time", error.message);
    if ((error as { code?: string }).code === "trap") {
      await this.close();
      const limit = `${this.limits.memoryMegabytes} MB`;
      throw new QueryRefused("size", `${what} needs more than ${limit} of memory, or is nested too deeply`);
    }
    throw this.alive ? new QueryRefused("invalid", messageOf(error)) : error;
  }
}
