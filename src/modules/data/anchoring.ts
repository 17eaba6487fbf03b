import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Provenance, provenanceOf } from "../../app/provenance.ts";
import type { Address } from "../../encoding/address.ts";
import { toHex } from "../../encoding/binary.ts";
import { contentUri, hashBytes } from "../../encoding/content-id.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import { iriProblem } from "../../encoding/rdf/iri.ts";
import { maximumUrlBytes, maximumUrls } from "../../generated/data/constants.ts";
import { invalidHash, invalidUrl, unknownAlgorithm } from "../../generated/data/errors.ts";
import { anchorEvent } from "../../generated/data/events.ts";
import {
  DataKind,
  type DataRecord,
  DataRecordSchema,
  HashAlgorithm,
} from "../../generated/weft/data/v1/types_pb.ts";
import { algorithms, kinds } from "./kinds.ts";
import { anchors, records } from "./state.ts";

/** What tells one record from another. */
export interface Content {
  readonly hash: Uint8Array;
  readonly kind: DataKind;
  readonly algorithm: HashAlgorithm;
}

export const keyOf = ({ hash, kind, algorithm }: Content) => [hash, BigInt(kind), BigInt(algorithm)] as const;

export function checkContent({ hash, kind, algorithm }: Content): void {
  if (hash.length !== hashBytes) {
    throw new ChainError(invalidHash, `a hash has ${hashBytes} bytes, not ${hash.length}`);
  }
  const isAllowed =
    kind === DataKind.TRACKED ? algorithm in algorithms : algorithm === HashAlgorithm.BLAKE2B_256;
  if (!isAllowed) throw new ChainError(unknownAlgorithm, "use BLAKE2b-256 or, for tracked data, SHA-256");
}

export function checkUrls(urls: readonly string[]): void {
  if (urls.length > maximumUrls) throw new ChainError(invalidUrl, `there may be ${maximumUrls} URLs at most`);
  for (const [index, url] of urls.entries()) {
    const problem =
      (Buffer.byteLength(url) > maximumUrlBytes
        ? `is longer than ${maximumUrlBytes} bytes`
        : iriProblem(url)) ?? (urls.indexOf(url) < index ? "is given twice" : undefined);
    if (problem) throw new ChainError(invalidUrl, `"${excerpt(url)}" ${problem}`);
  }
}

export function addRecord(context: Context, content: Content, signer: string, when: Provenance): DataRecord {
  const { hash, kind, algorithm } = content;
  const uri = contentUri(when.height, kinds[kind].segment, hash);
  const record = create(DataRecordSchema, { uri, hash, kind, algorithm, signer, ...when });
  records.set(context, keyOf(content), record);
  return record;
}

export function addAnchor(
  context: Context,
  { uri, hash, algorithm }: DataRecord,
  anchor: Provenance & { signer: string; urls: string[] },
): void {
  const [last] = anchors.keys(context, { prefix: [hash], reverse: true });
  anchors.set(context, [hash, last ? last[1] + 1n : 0n], { uri, algorithm, ...anchor });
}

/** Adds an anchor, and a record if the content has none. Then `store` writes whatever goes with a record. */
export function anchor(
  context: Context,
  address: Address,
  content: Content,
  urls: string[],
  store?: (record: DataRecord) => void,
): DataRecord {
  checkContent(content);
  checkUrls(urls);
  const signer = context.bech32(address);
  const when = provenanceOf(context);
  const earlier = records.get(context, keyOf(content));
  const record = earlier ?? addRecord(context, content, signer, when);
  if (!earlier) store?.(record);
  addAnchor(context, record, { signer, urls, ...when });
  context.emit(anchorEvent, {
    uri: record.uri,
    hash: toHex(record.hash),
    kind: kinds[record.kind].name,
    signer,
    first: String(!earlier),
  });
  return record;
}
