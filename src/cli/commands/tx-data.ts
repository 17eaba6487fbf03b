import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { parseContentId } from "../../encoding/content-id.ts";
import { UserError } from "../../encoding/user-error.ts";
import {
  MsgStoreGraphSchema,
  MsgTrackDataSchema,
  MsgTrackDatasetSchema,
} from "../../generated/weft/data/v1/tx_pb.ts";
import { DataKind } from "../../generated/weft/data/v1/types_pb.ts";
import { collect, naming } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import {
  addByteFlags,
  algorithmOf,
  type ContentFlags,
  ensureSaltFile,
  formatOption,
  readAnyContent,
  readRdfContent,
} from "../registry/content-flags.ts";
import { estimateGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand } from "../tx-session.ts";

interface TrackingFlags extends ContentFlags {
  readonly hash?: string;
  readonly url?: string[];
}

const addTrackingFlags = (command: Command): Command =>
  command
    .option("--url <url>", "where the content may be found; may be repeated", collect)
    .option("--hash <hex>", "a hash made elsewhere, instead of a file");

async function hashOf(
  file: string | undefined,
  { hash, saltFile }: TrackingFlags,
  read: (file: string) => Promise<{ hash: Uint8Array }>,
) {
  if (file !== undefined && hash === undefined) return (await read(file)).hash;
  if (file !== undefined || hash === undefined) throw new UserError("give either a file or --hash");
  if (saltFile) throw new UserError("--salt-file needs a file: a hash cannot be salted afterwards");
  return naming("--hash", () => parseContentId(hash).hash);
}

export function define(command: Command, cli: Cli): void {
  estimateGasByDefault(command);
  addTxCommand(
    command,
    cli,
    "store-graph <file>",
    "Store N-Triples, Turtle or JSON-LD as a graph",
    async (session, [file], flags) => {
      const { kind, text: ntriples, hash } = await readRdfContent(file, flags as ContentFlags);
      // The chain would take it, but an empty file is nearly always a failed export.
      if (ntriples === "") throw new UserError(`${file} holds no triples`);
      if (kind !== DataKind.GRAPH) throw new UserError(`${file} has named graphs; use track-dataset for it`);
      await session.send([create(MsgStoreGraphSchema, { signer: await session.sender(), ntriples, hash })]);
    },
  ).addOption(formatOption());

  addTrackingFlags(
    addTxCommand(
      command,
      cli,
      "track-dataset [file]",
      "Anchor the hash of an RDF dataset",
      async (session, [file]) => {
        const flags = session.flags as TrackingFlags;
        const signer = await session.sender();
        const hash = await hashOf(file, flags, (path) => readRdfContent(path, { ...flags, dataset: true }));
        await session.send([create(MsgTrackDatasetSchema, { signer, hash, urls: flags.url })]);
      },
    ),
  ).addOption(formatOption());

  const trackData = addTxCommand(
    command,
    cli,
    "track-data [file]",
    "Anchor the hash of a file of any size",
    async (session, [file]) => {
      const flags = session.flags as TrackingFlags;
      const signer = await session.sender();
      const hash = await hashOf(file, flags, (path) => {
        if (flags.saltFile) ensureSaltFile(flags.saltFile);
        return readAnyContent(path, { ...flags, format: "bytes" });
      });
      await session.send([
        create(MsgTrackDataSchema, { signer, hash, algorithm: algorithmOf(flags), urls: flags.url }),
      ]);
    },
  );
  addTrackingFlags(addByteFlags(trackData)).alias("track");
}
