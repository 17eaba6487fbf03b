import type { BlockObserver, FinalizedBlock } from "../../app/observer.ts";
import { VersionUnavailable } from "../../store/errors.ts";
import type { StateChange } from "../../store/types.ts";
import { areasOf, entriesIn, type Ledger } from "../ledger.ts";
import { batches, paced } from "../pace.ts";
import { type QueryOptions, QueryRefused, SparqlEngine, type SparqlLimits } from "./engine.ts";
import { affectsGraph, entryIn, nquadsOf } from "./quads.ts";

const mostWaiting = 64;
/** Beyond this many changed entries, the graph is built anew rather than remembered. */
const mostChanges = 100_000;
const part = { count: 200, size: 1_000_000 };

interface Loaded {
  readonly engine: SparqlEngine;
  /** For each block since the engine's height, the entries that it changed, as they were before it. */
  readonly changed: { readonly height: number; readonly before: StateChange }[];
}

/** The RDF of the latest state. It is built for the first query, and brought up to date for each later one. */
export class LedgerGraph implements BlockObserver {
  #loaded: Loaded | undefined;
  #engine: SparqlEngine | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #closed = false;

  constructor(
    private readonly ledger: Ledger,
    private readonly limits: SparqlLimits,
  ) {}

  committing({ request, changes }: FinalizedBlock): void {
    const changed = this.#loaded?.changed;
    if (!changed) return;
    const latest = this.ledger.store.latest();
    for (const change of changes) {
      if (!affectsGraph(this.ledger, change)) continue;
      changed.push({ height: Number(request.height), before: entryIn(latest, change) });
    }
    if (changed.length > mostChanges) this.forget();
  }

  rolledBack(): void {
    this.forget();
  }

  /** Has the next query build the graph anew. */
  forget(): void {
    this.#loaded = undefined;
  }

  query(text: string, options: QueryOptions): Promise<{ answer: string; height: number }> {
    if (this.#waiting >= mostWaiting)
      throw new QueryRefused("time", `${mostWaiting} queries are waiting already`);
    this.#waiting++;
    const result = this.#queue.then(async () => {
      const { engine, height } = await this.#update();
      return { answer: await engine.query(text, options), height };
    });
    this.#queue = result.catch(() => {}).then(() => this.#waiting--);
    return result;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#engine?.close();
    await this.#queue;
  }

  async #update(): Promise<{ engine: SparqlEngine; height: number }> {
    const { store } = this.ledger;
    if (!this.#loaded?.engine.alive) {
      await this.#engine?.close();
      // A block that is being written has passed `committing` already, so it must be in the state that is read.
      await store.settled();
      this.forget();
    }
    if (this.#closed) throw new QueryRefused("time", "the node is stopping");
    const hold = store.hold(store.version);
    try {
      const engine = await (this.#loaded
        ? this.#apply(this.#loaded, hold.version)
        : this.#build(hold.version));
      return { engine, height: hold.version };
    } catch (error) {
      this.forget();
      if (error instanceof VersionUnavailable) return this.#update();
      throw error;
    } finally {
      hold.release();
    }
  }

  async #build(height: number): Promise<SparqlEngine> {
    const engine = new SparqlEngine(this.limits);
    this.#engine = engine;
    if (height === 0) return engine;
    this.#loaded = { engine, changed: [] };
    const stores = this.ledger.store.at(height);
    for (const area of areasOf(this.ledger.graphs)) await this.#send(entriesIn(stores, area), engine, "add");
    return engine;
  }

  async #apply({ engine, changed }: Loaded, height: number): Promise<SparqlEngine> {
    const due = changed.splice(0, changed.findLastIndex((change) => change.height <= height) + 1);
    const earliest = new Map(due.reverse().map(({ before }) => [`${before.store}/${before.key}`, before]));
    const stores = this.ledger.store.at(height);
    await this.#send(earliest.values(), engine, "remove");
    function* present(): Generator<StateChange> {
      for (const entry of earliest.values()) yield entryIn(stores, entry);
    }
    await this.#send(present(), engine, "add");
    return engine;
  }

  async #send(entries: Iterable<StateChange>, engine: SparqlEngine, method: "add" | "remove"): Promise<void> {
    for (const batch of batches(entries, part, ({ value }) => value?.length ?? 0)) {
      let nquads = "";
      for await (const entry of paced(batch)) nquads += nquadsOf(this.ledger, entry);
      await engine[method](nquads);
    }
  }
}
