import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { extname } from "node:path";
import { blake2b256 } from "../crypto/blake2b.ts";
import { decodeText, unreadable } from "../encoding/text-file.ts";
import { UserError } from "../encoding/user-error.ts";
import { DataKind, HashAlgorithm } from "../generated/weft/data/v1/types_pb.ts";
import { namingFile } from "./naming-file.ts";
import { canonicalDataset, canonicalGraph } from "./rdf/canonical-form.ts";
import { hasNamedGraphs } from "./rdf/quads.ts";
import { maximumRdfFileBytes, parseRdf, type RdfFormat } from "./rdf/read-rdf.ts";

export interface ContentOptions {
  /** Found from the file's name and content if not given. */
  readonly format?: RdfFormat | "bytes";
  /** Reads any RDF as a dataset. */
  readonly dataset?: boolean;
  /** These two apply to bytes. */
  readonly algorithm?: HashAlgorithm;
  readonly salt?: Uint8Array;
}

/** A file as the data module would know it. */
export interface FileContent {
  readonly kind: DataKind.GRAPH | DataKind.DATASET | DataKind.TRACKED;
  readonly algorithm: HashAlgorithm;
  readonly hash: Uint8Array;
  /** The canonical form of RDF. */
  readonly text?: string;
}

interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(encoding: "hex"): string;
}

const chunkBytes = 1024 * 1024;

const formatsByExtension = new Map<string, RdfFormat>([
  [".nt", "n-triples"],
  [".ttl", "turtle"],
  [".jsonld", "json-ld"],
  [".nq", "n-quads"],
  [".trig", "trig"],
]);

/** A file, or standard input for "-", in chunks that share one buffer: memory does not grow with the file. */
function* chunksOf(path: string): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(chunkBytes);
  let descriptor = 0;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    for (let count = -1; count !== 0; ) {
      let filled = 0;
      do {
        count = readSync(descriptor, buffer, filled, chunkBytes - filled, null);
        filled += count;
      } while (count > 0 && filled < chunkBytes);
      yield buffer.subarray(0, filled);
    }
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

function guessFormat(path: string, head: Buffer): RdfFormat | "bytes" {
  const named = formatsByExtension.get(extname(path).toLowerCase());
  if (named) return named;
  // Without its zeros and its mark, UTF-16 shows its ASCII too.
  const text = head
    .toString("latin1")
    .replaceAll("\0", "")
    .replace(/^[\xEF\xBB\xBF\xFE\xFF]+/, "");
  const start = text.slice(Math.max(0, text.search(/^[ \t]*[^\s#]/m))).trimStart();
  if (/^[{[]/.test(start) && /"@(?:context|id|graph)"\s*:/.test(start)) return "json-ld";
  const directive = /^(?:@?prefix\s+[^\s:]*:\s*<|@?base\s*<)/i;
  const triple = /^(?:<[a-z][a-z0-9+.-]*:[^\s<>]*>|_:[^\s<]+)\s*(?:<[a-z][a-z0-9+.-]*:[^\s<>]*>|a\s)/i;
  return directive.test(start) || triple.test(start) ? "trig" : "bytes";
}

async function createHasher(algorithm: HashAlgorithm): Promise<Hasher> {
  if (algorithm === HashAlgorithm.SHA256) return createHash("sha256");
  // On a large file WebAssembly, four times quicker, repays its loading.
  return (await import("hash-wasm")).createBLAKE2b(256);
}

async function hashBytes(
  head: Buffer,
  rest: Iterable<Buffer>,
  options: ContentOptions,
): Promise<FileContent> {
  const { algorithm = HashAlgorithm.BLAKE2B_256, salt } = options;
  const hasher = await createHasher(algorithm);
  if (salt) hasher.update(salt);
  hasher.update(head);
  for (const chunk of rest) hasher.update(chunk);
  return { kind: DataKind.TRACKED, algorithm, hash: Buffer.from(hasher.digest("hex"), "hex") };
}

function gather(path: string, head: Buffer, rest: Iterable<Buffer>): Buffer {
  const chunks = [Buffer.from(head)];
  let size = head.length;
  for (const chunk of rest) {
    size += chunk.length;
    if (size > maximumRdfFileBytes) {
      throw new UserError(
        `${path}: RDF is read up to ${maximumRdfFileBytes} bytes; track a larger file as bytes`,
      );
    }
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

/** Hashes a file: RDF in its canonical form, and anything else byte for byte, as a stream. */
export async function readContent(path: string, options: ContentOptions = {}): Promise<FileContent> {
  const chunks = chunksOf(path);
  const head: Buffer = chunks.next().value;
  const format = options.format ?? guessFormat(path, head);
  if (format === "bytes") return hashBytes(head, chunks, options);
  const source = decodeText(gather(path, head, chunks), path);
  return namingFile(path, async () => {
    const quads = await parseRdf(source, format, path);
    const isDataset = options.dataset || hasNamedGraphs(quads);
    const text = isDataset ? await canonicalDataset(quads) : canonicalGraph(quads);
    const kind = isDataset ? DataKind.DATASET : DataKind.GRAPH;
    return { kind, algorithm: HashAlgorithm.BLAKE2B_256, hash: blake2b256(text), text };
  });
}
