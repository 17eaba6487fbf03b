import { DataKind, HashAlgorithm } from "../../generated/weft/data/v1/types_pb.ts";

/** How each kind is called in events and SQL, in URIs and in RDF. */
export const kinds: Readonly<Record<number, { name: string; segment: string; class: string }>> = {
  [DataKind.GRAPH]: { name: "graph", segment: "g", class: "Graph" },
  [DataKind.RAW]: { name: "raw", segment: "da", class: "RawData" },
  [DataKind.DATASET]: { name: "dataset", segment: "ds", class: "Dataset" },
  [DataKind.TRACKED]: { name: "tracked", segment: "dt", class: "TrackedData" },
};

export const algorithms: Readonly<Record<number, { name: string; predicate: string }>> = {
  [HashAlgorithm.BLAKE2B_256]: { name: "blake2b-256", predicate: "blake2b256Hash" },
  [HashAlgorithm.SHA256]: { name: "sha256", predicate: "sha256Hash" },
};
