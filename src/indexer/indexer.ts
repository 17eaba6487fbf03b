// What every node loads of the indexer. The sinks and the engines load when they are first needed.
import type { HttpRoute } from "../api/http.ts";
import type { RpcCall } from "../api/node.ts";
import type { Application } from "../app/application.ts";
import type { Halt } from "../app/errors.ts";
import type { Logger } from "../app/logger.ts";
import { type Implementation, implement } from "../app/service.ts";
import { Query } from "../generated/weft/index/v1/query_pb.ts";
import { Ledger } from "./ledger.ts";
import type { LedgerGraph } from "./rdf/ledger-graph.ts";
import { quadsPage } from "./rdf/quads.ts";
import { hasSinks, type IndexSettings, readSeconds } from "./settings.ts";
import type { ChangeStream } from "./stream/stream.ts";

export interface IndexerOptions {
  readonly application: Application;
  readonly identity: Ledger["identity"];
  /** The home's data folder. */
  readonly directory: string;
  readonly settings: IndexSettings;
  readonly logger: Logger;
  /** A development chain's SQL needs no token. */
  readonly development: boolean;
  /** Web pages of any origin may ask /sparql. */
  readonly openToAnyOrigin: boolean;
  onHalt(halt: Halt): void;
}

/** A node's change stream, its sinks, and the endpoints over them. */
export class Indexer {
  readonly ledger: Ledger;
  readonly seconds: { readonly sql: number; readonly sparql: number };
  readonly service: Implementation;
  stream: ChangeStream | undefined;
  /** Set by the first query. */
  graph: LedgerGraph | undefined;
  #serving: { readonly call: RpcCall; readonly restPort: number } | undefined;

  readonly routes: readonly HttpRoute[] = [
    {
      prefix: "/sparql",
      handle: async (...exchange) => (await import("./rdf/endpoint.ts")).answerSparql(this, ...exchange),
    },
    {
      prefix: "/index",
      handle: async (...exchange) => (await import("./management.ts")).answerManagement(this, ...exchange),
    },
  ];

  constructor(readonly options: IndexerOptions) {
    const { application, identity, settings } = options;
    const { chain, store } = application;
    this.ledger = new Ledger(chain, store, identity);
    this.seconds = {
      sql: readSeconds(settings.sql.timeout, "sql.timeout"),
      sparql: readSeconds(settings.sparql.timeout, "sparql.timeout"),
    };
    this.service = implement(Query, {
      status: () => ({
        height: BigInt(store.version),
        sinks: this.stream?.feeders.map(({ status }) => status),
        restPort: this.#serving?.restPort,
      }),
      quads: ({ block }, { key }) => quadsPage(this.ledger, store.at(Number(block.height)), key),
    });
    chain.queries.add(this.service);
  }

  /** Comes before the application's first block of this run. */
  async start(): Promise<void> {
    const { application, settings, onHalt } = this.options;
    if (!hasSinks(settings)) return;
    const { createStream } = await import("./sinks.ts");
    const { rpcHistory } = await import("./stream/history.ts");
    const call: RpcCall = async (...request) => {
      if (!this.#serving) throw new Error("the engine has not started");
      return this.#serving.call(...request);
    };
    this.stream = await createStream(this.ledger, {
      ...this.options,
      history: rpcHistory(call),
      // Until the node serves, a halt reaches whoever is starting it.
      onHalt: (halt) => this.#serving && onHalt(halt),
    });
    application.observers.add(this.stream);
    await this.stream.start();
  }

  /** Comes once the node serves. `call` is the engine's RPC. */
  serve(call: RpcCall, rest?: string): void {
    if (this.stream?.halt) throw this.stream.halt;
    this.#serving = { call, restPort: Number(/:(\d+)$/.exec(rest ?? "")?.[1] ?? 0) };
  }

  async close(): Promise<void> {
    await Promise.all([this.stream?.close(), this.graph?.close()]);
  }
}
