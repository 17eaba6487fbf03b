import type { Logger } from "../../app/logger.ts";
import type { Triples } from "../../app/projection.ts";
import { parseHex, toHex } from "../../encoding/binary.ts";
import { literal } from "../../encoding/rdf/terms.ts";
import { messageOf } from "../../encoding/user-error.ts";
import type { StateChange } from "../../store/types.ts";
import { areasOf, type Ledger } from "../ledger.ts";
import { batches, paced } from "../pace.ts";
import { type IndexSettings, readHttpUrl } from "../settings.ts";
import { nowhere, positionAt, samePosition } from "../stream/position.ts";
import { type Commit, callMilliseconds, type Position, type Restart, type Sink } from "../stream/sink.ts";
import { affectsGraph, entryIn, triplesOf } from "./quads.ts";

const marker = "<urn:weft:index>";
/** Jena parses both triples and operations by recursion. */
const operation = { count: 200, size: 1_000_000 };
const request = { count: 100, size: 4_000_000 };

class Malformed extends Error {}

/** A store may expand `\u` before it parses, so an escaped backslash must not stand before a `u`. */
const shieldEscapes = (triples: string): string =>
  triples.replace(/\\\\[uU]?/g, (found) =>
    found.length === 2 ? found : `\\\\\\u00${found[2] === "u" ? 75 : 55}`,
  );

function* operationsFor(verb: "INSERT" | "DELETE", { graph, triples }: Triples): Generator<string> {
  const lines = shieldEscapes(triples).split("\n").filter(Boolean);
  for (const batch of batches(lines, operation, ({ length }) => length)) {
    const data = batch.join("\n");
    yield `${verb} DATA { ${graph ? `GRAPH <${graph}> { ${data} }` : data} }`;
  }
}

/** Feeds a store such as Fuseki by SPARQL Update. See specs/node/index-rdf.md. */
export class OutsideStore implements Sink {
  readonly name = "rdf";
  readonly isIndex = true;
  readonly #urls: { readonly update: URL; readonly query: URL };
  #call: AbortController | undefined;
  #closed = false;

  constructor(
    private readonly ledger: Ledger,
    settings: IndexSettings["sparql"],
    private readonly logger: Logger,
  ) {
    const query = settings["query-url"] || settings["update-url"].replace(/\/update\/?$/, "/query");
    this.#urls = {
      update: readHttpUrl(settings["update-url"], "sparql.update-url"),
      query: readHttpUrl(query, "sparql.query-url"),
    };
  }

  async open(replace: boolean): Promise<Position> {
    const found = await this.#ask(`SELECT ?position { GRAPH ${marker} { ${marker} ${marker} ?position } }`);
    const stored = found.results?.bindings[0]?.position.value;
    if (stored === undefined) {
      const { boolean } = await this.#ask("ASK { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }");
      if (boolean)
        throw new Error("the dataset holds triples that are not the ledger's; give it an empty one");
      return nowhere;
    }
    const { chainId, height, appHash } = JSON.parse(stored);
    if (chainId === this.ledger.identity.chainId) return positionAt(BigInt(height), parseHex(appHash));
    if (replace) return nowhere;
    throw new Error(
      `the dataset holds the chain ${chainId}; use another, or replace it with "index rebuild"`,
    );
  }

  async startOver({ position, pages, rebuilding }: Restart): Promise<void> {
    // The dataset may have got other triples since it was opened.
    await this.open(rebuilding);
    await this.#update(["DROP SILENT ALL", this.#marking(nowhere)]);
    for await (const entries of pages(areasOf(this.ledger.graphs))) {
      await this.#send(await this.#operations("INSERT", entries));
    }
    await this.#update([this.#marking(position)]);
  }

  async commit({ parent, position, changes }: Commit): Promise<void> {
    if (!samePosition(await this.open(false), parent)) throw new Error("the dataset has lost its position");
    const changed = changes.filter((change) => affectsGraph(this.ledger, change));
    const before = parent.height > 0n ? this.ledger.store.at(Number(parent.height)) : undefined;
    const removed = before ? changed.map((change) => entryIn(before, change)) : [];
    const operations = [
      ...(await this.#operations("DELETE", removed)),
      ...(await this.#operations("INSERT", changed)),
    ];
    // A block of several requests could be undone between them, and leave triples that no position accounts for.
    const isWhole = operations.length < request.count && operations.join().length < request.size / 2;
    if (!isWhole) await this.#update([this.#marking(nowhere)]);
    await this.#send(operations, this.#marking(position));
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#call?.abort();
  }

  #marking({ height, appHash }: Position): string {
    const text = JSON.stringify({
      chainId: this.ledger.identity.chainId,
      height: `${height}`,
      appHash: toHex(appHash),
    });
    const triples = `${marker} ${marker} ${shieldEscapes(literal(text))}`;
    return `DELETE WHERE { GRAPH ${marker} { ?s ?p ?o } }; INSERT DATA { GRAPH ${marker} { ${triples} } }`;
  }

  async #operations(verb: "INSERT" | "DELETE", entries: readonly StateChange[]): Promise<string[]> {
    const operations: string[] = [];
    for await (const entry of paced(entries)) {
      for (const triples of triplesOf(this.ledger, entry)) operations.push(...operationsFor(verb, triples));
    }
    return operations;
  }

  async #send(operations: readonly string[], last?: string): Promise<void> {
    const all = last ? [...operations, last] : operations;
    for (const batch of batches(all, request, ({ length }) => length)) {
      try {
        await this.#update(batch);
      } catch (error) {
        if (!(error instanceof Malformed)) throw error;
        for (const single of batch) {
          await this.#update([single]).catch((refusal) => {
            if (!(refusal instanceof Malformed) || single === last) throw refusal;
            this.logger.warn("the RDF store refused some triples, which are left out", { error: refusal });
          });
        }
      }
    }
  }

  #update(operations: readonly string[]): Promise<string> {
    return this.#post("update", operations.join(";\n"));
  }

  async #ask(
    query: string,
  ): Promise<{ boolean?: boolean; results?: { bindings: { position: { value: string } }[] } }> {
    return JSON.parse(await this.#post("query", query));
  }

  async #post(kind: "query" | "update", body: string): Promise<string> {
    if (this.#closed) throw new Error("the node is stopping");
    const { origin, pathname, search, username, password } = this.#urls[kind];
    const credentials = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
    const headers = {
      "content-type": `application/sparql-${kind}`,
      accept: "application/sparql-results+json, */*;q=0.1",
      ...(username && { authorization: `Basic ${credentials}` }),
    };
    const call = new AbortController();
    this.#call = call;
    const timer = setTimeout(() => call.abort(new Error("no answer in time")), callMilliseconds);
    const options = { method: "POST", headers, body, redirect: "error", signal: call.signal } as const;
    const [status, text] = await fetch(origin + pathname + search, options)
      .then(async (response) => [response.status, await response.text()] as const)
      .catch((error) =>
        Promise.reject(new Error(`cannot reach the RDF store: ${messageOf(error.cause ?? error)}`)),
      )
      .finally(() => clearTimeout(timer));
    if (status < 300) return text;
    const message = `the RDF store answered a SPARQL ${kind} with ${status}: ${text.trim().slice(0, 200)}`;
    throw status === 400 ? new Malformed(message) : new Error(message);
  }
}
