import { refuseAs } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { blake2b256 } from "../../crypto/blake2b.ts";
import { hashBytes, parseContentId } from "../../encoding/content-id.ts";
import { parseCanonicalGraph, type Triple } from "../../encoding/rdf/canonical-graph.ts";
import { gasPerGraphByte, maximumGraphBytes } from "../../generated/data/constants.ts";
import { dataNotFound, graphTooLarge, invalidGraph, invalidId } from "../../generated/data/errors.ts";
import type { DataKeeper } from "../../generated/data/keeper.ts";
import { DataKind, type DataRecord, HashAlgorithm } from "../../generated/weft/data/v1/types_pb.ts";
import { anchor } from "./anchoring.ts";
import { graphs, records } from "./state.ts";

export function readGraph(context: Context, ntriples: string): Triple[] {
  const size = Buffer.byteLength(ntriples);
  if (size > maximumGraphBytes) {
    throw new ChainError(graphTooLarge, `${size} bytes is over ${maximumGraphBytes}; track it as a dataset`);
  }
  context.gas.consume(size * gasPerGraphByte, "check a graph");
  return refuseAs(invalidGraph, () => parseCanonicalGraph(ntriples));
}

/** The records of a hash or a URI: at least one. */
export function recordsOf(context: Context, id: string): DataRecord[] {
  const { hash, uri } = refuseAs(invalidId, () => parseContentId(id));
  const found = [...records.values(context, { prefix: [hash] })].filter(
    (record) => !uri || record.uri === uri,
  );
  if (found.length === 0) throw new ChainError(dataNotFound, id);
  return found;
}

export function textOf(context: Context, record: DataRecord): string {
  const graph = record.kind === DataKind.GRAPH ? graphs.get(context, record.hash) : undefined;
  if (!graph) throw new ChainError(dataNotFound, `${record.uri} is not a stored graph`);
  return graph.ntriples;
}

export const keeper: DataKeeper = {
  find(context, hash) {
    const [first] = hash.length === hashBytes ? records.values(context, { prefix: [hash] }) : [];
    return first;
  },

  resolve: (context, id) => recordsOf(context, id)[0],

  triples: (context, record) => readGraph(context, textOf(context, record)),

  storeGraph(context, signer, ntriples) {
    readGraph(context, ntriples);
    const content = {
      hash: blake2b256(ntriples),
      kind: DataKind.GRAPH,
      algorithm: HashAlgorithm.BLAKE2B_256,
    };
    return anchor(context, signer, content, [], ({ hash, uri }) =>
      graphs.set(context, hash, { uri, ntriples }),
    );
  },
};
