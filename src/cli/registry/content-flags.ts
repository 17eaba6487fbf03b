import { randomBytes } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { type Command, Option } from "commander";
import { type ContentOptions, type FileContent, readContent } from "../../client/content.ts";
import { rdfFormats } from "../../client/rdf/read-rdf.ts";
import { parseHex, toHex } from "../../encoding/binary.ts";
import { readTextFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { DataKind, HashAlgorithm } from "../../generated/weft/data/v1/types_pb.ts";
import { printNote } from "../output.ts";

export interface ContentFlags {
  readonly format?: ContentOptions["format"];
  readonly dataset?: boolean;
  readonly algorithm?: string;
  readonly saltFile?: string;
}

const saltBytes = 32;

export const formatOption = (...more: string[]): Option =>
  new Option("--format <format>", "the file's format (default: by its name and content)").choices([
    ...rdfFormats,
    ...more,
  ]);

export const datasetOption = (): Option =>
  new Option("--dataset", "read RDF as a dataset, which may have blank nodes");

export const addByteFlags = (command: Command): Command =>
  command
    .addOption(
      new Option("--algorithm <name>", "hash the file's bytes with it (default: blake2b-256)").choices([
        "blake2b-256",
        "sha256",
      ]),
    )
    .option("--salt-file <file>", "hash the file's bytes after the secret salt in this file");

export const addContentFlags = (command: Command): Command =>
  addByteFlags(command.addOption(formatOption("bytes")).addOption(datasetOption()));

export const algorithmOf = ({ algorithm }: ContentFlags): HashAlgorithm =>
  algorithm === "sha256" ? HashAlgorithm.SHA256 : HashAlgorithm.BLAKE2B_256;

export function ensureSaltFile(path: string): void {
  if (existsSync(path)) return;
  writeFileSync(path, `${toHex(randomBytes(saltBytes))}\n`, { mode: 0o600, flag: "wx", flush: true });
  printNote(`wrote a new salt to ${path}; keep it, since the file cannot be verified without it`);
}

function readSalt(path: string): Uint8Array {
  const salt = parseHex(readTextFile(path).trim());
  // A salt of fixed length cannot swallow the start of the content.
  if (salt?.length === saltBytes) return salt;
  throw new UserError(`${path}: a salt file holds ${saltBytes * 2} hex digits`);
}

/** Reads RDF or bytes, as the flags and the file say. */
export async function readAnyContent(path: string, flags: ContentFlags): Promise<FileContent> {
  const asksForBytes =
    flags.algorithm === "sha256" || flags.saltFile !== undefined || flags.format === "bytes";
  if (!asksForBytes) {
    const content = flags.dataset
      ? await readRdfContent(path, flags)
      : await readContent(path, { format: flags.format });
    if (content.kind === DataKind.TRACKED)
      printNote(`${path} is not read as RDF: its bytes are hashed as they are`);
    if (content.kind === DataKind.DATASET && !flags.dataset)
      printNote(`${path} has named graphs: it is a dataset`);
    return content;
  }
  if (flags.dataset || (flags.format ?? "bytes") !== "bytes") {
    throw new UserError("a salt and SHA-256 apply to bytes, not to RDF; leave out --format and --dataset");
  }
  const salt = flags.saltFile === undefined ? undefined : readSalt(flags.saltFile);
  return readContent(path, { format: "bytes", algorithm: algorithmOf(flags), salt });
}

export async function readRdfContent(path: string, flags: ContentFlags): Promise<Required<FileContent>> {
  const content = await readContent(path, { format: flags.format, dataset: flags.dataset });
  if (content.text === undefined) {
    throw new UserError(
      `${path} does not look like N-Triples, Turtle or JSON-LD; if it is, name its --format`,
    );
  }
  return { ...content, text: content.text };
}
