// Oxigraph's process. Its WebAssembly build has no network code, so it cannot fetch.
import { namedNode, Store } from "oxigraph";
import { serveParent } from "../child.ts";
import type { QueryOptions } from "./engine.ts";

const store = new Store();
const nquads = { format: "application/n-quads", lenient: true };

/** The garbage collector does not see WebAssembly's memory, and would free it too late. */
const free = (object: object): void => (object as { free(): void }).free();

/** A trap, as when memory or the stack runs out, leaves Oxigraph in no known state. */
function guarded<Argument, Result>(work: (argument: Argument) => Result): (argument: Argument) => Result {
  return (argument) => {
    try {
      return work(argument);
    } catch (error) {
      const trapped = /^(RuntimeError|RangeError)$/.test((error as Error).name);
      throw trapped ? Object.assign(error as Error, { code: "trap" }) : error;
    }
  };
}

const methods = {
  add: guarded((text: string) => store.load(text, nquads)),

  remove: guarded((text: string) => {
    const parsed = new Store();
    parsed.load(text, nquads);
    for (const quad of parsed.match()) {
      store.delete(quad);
      free(quad);
    }
    free(parsed);
  }),

  /** Undefined for an answer of more than `mostBytes`. */
  query: guarded((request: QueryOptions & { text: string; mostBytes: number }): string | undefined => {
    const { text, format, defaultGraphs = [], namedGraphs = [] } = request;
    const dataset =
      defaultGraphs.length + namedGraphs.length > 0
        ? {
            default_graph: defaultGraphs.map((iri) => namedNode(iri)),
            named_graphs: namedGraphs.map((iri) => namedNode(iri)),
          }
        : {};
    const answer = store.query(text, { results_format: format, ...dataset }) as string;
    return Buffer.byteLength(answer) > request.mostBytes ? undefined : answer;
  }),
};

export type SparqlMethods = typeof methods;

serveParent(methods);
