import type { Quad } from "../client/rdf/quads.ts";
import { parseRdf } from "../client/rdf/read-rdf.ts";
import { accountUri, describe, iri, term } from "../encoding/rdf/terms.ts";
import { UserError } from "../encoding/user-error.ts";
import { maximumAnswerBytes } from "../generated/oracle/worker-constants.ts";
import { QueryRefused, SparqlEngine } from "../indexer/rdf/engine.ts";
import type { CheckedQuery } from "./sparql.ts";

export interface Limits {
  /** For each query. */
  readonly seconds: number;
  readonly memoryMegabytes: number;
}

/** A failure that the code and the data bring about on any machine, unlike running out of time or memory. */
export class CodeFault extends UserError {}

/** What a request tells its code. */
export interface Occasion {
  readonly time: bigint;
  readonly requester: string;
  readonly input?: string;
  readonly contract?: string;
}

export const requestTriples = ({ requester, input, contract }: Occasion): string =>
  describe(term("xrn", "request"), [
    [term("xrn", "requester"), iri(accountUri(requester))],
    [term("xrn", "input"), input ? iri(input) : undefined],
    [term("xrn", "contract"), contract ? iri(accountUri(contract)) : undefined],
  ]);

/** A dataset in a process of its own, and the kinds of answer that code needs from it. */
export class Evaluation {
  readonly engine: SparqlEngine;

  constructor(limits: Limits) {
    this.engine = new SparqlEngine({ ...limits, resultBytes: maximumAnswerBytes });
  }

  /** Runs `work` with these triples in the dataset. They must not be there otherwise. */
  async with<Result>(ntriples: string, work: () => Promise<Result>): Promise<Result> {
    await this.engine.add(ntriples);
    try {
      return await work();
    } finally {
      if (this.engine.alive) await this.engine.remove(ntriples);
    }
  }

  async #run(query: CheckedQuery, time: bigint, format: string): Promise<string> {
    return this.engine.query(query.at(time), { format }).catch((error) => {
      throw error instanceof QueryRefused && error.reason === "invalid"
        ? new CodeFault(error.message)
        : error;
    });
  }

  async ask(query: CheckedQuery, time: bigint): Promise<boolean> {
    return JSON.parse(await this.#run(query, time, "application/sparql-results+json")).boolean;
  }

  /** The lines of tab-separated values, of which the first names the variables. */
  async select(query: CheckedQuery, time: bigint): Promise<string[]> {
    return (await this.#run(query, time, "text/tab-separated-values")).split("\n").slice(0, -1);
  }

  /** The blank nodes of one answer differ from those of any other. */
  async construct(query: CheckedQuery, time: bigint): Promise<Quad[]> {
    const ntriples = await this.#run(query, time, "application/n-triples");
    return blamingCode(() => parseRdf(ntriples, "n-triples", "the constructed graph"));
  }
}

/** For steps whose only complaints are about the code or what it gave. */
export async function blamingCode<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof UserError ? new CodeFault(error.message) : error;
  }
}

export async function withEvaluation<Result>(
  limits: Limits,
  work: (evaluation: Evaluation) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  signal?.throwIfAborted();
  const evaluation = new Evaluation(limits);
  const close = (): Promise<void> => evaluation.engine.close();
  signal?.addEventListener("abort", close);
  try {
    return await work(evaluation);
  } finally {
    signal?.removeEventListener("abort", close);
    await close();
  }
}
