import type { Context } from "../../app/context.ts";
import { genesis } from "../../app/module.ts";
import { importProvenance } from "../../app/provenance.ts";
import { blake2b256 } from "../../crypto/blake2b.ts";
import { equalBytes } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { defaultMaximumRawBytes } from "../../generated/data/constants.ts";
import { type GenesisRecord, GenesisStateSchema } from "../../generated/weft/data/v1/genesis_pb.ts";
import { DataKind } from "../../generated/weft/data/v1/types_pb.ts";
import { addAnchor, addRecord, checkContent, checkUrls, keyOf } from "./anchoring.ts";
import { readGraph, recordsOf, textOf } from "./keeper.ts";
import { kinds } from "./kinds.ts";
import { anchors, graphs, params, rawData, records } from "./state.ts";

const defaults = { maxRawBytes: defaultMaximumRawBytes };

const signerOf = (context: Context, text: string): string => context.bech32(context.address(text, "signer"));

function importRecord(context: Context, { record, ntriples, data }: GenesisRecord): void {
  if (!record || !(record.kind in kinds)) throw new UserError("a record or its kind is missing");
  const { uri, hash, kind } = record;
  checkContent(record);
  if (records.has(context, keyOf(record))) throw new UserError(`${uri} is listed twice`);
  const added = addRecord(context, record, signerOf(context, record.signer), importProvenance(record));
  if (added.uri !== uri) throw new UserError(`the URI of ${uri} must be ${added.uri}`);
  if (kind !== DataKind.GRAPH && kind !== DataKind.RAW) return;
  if (!equalBytes(hash, blake2b256(kind === DataKind.GRAPH ? ntriples : data))) {
    throw new UserError(`the content of ${uri} does not match its hash`);
  }
  if (kind === DataKind.RAW) rawData.set(context, hash, data);
  else {
    readGraph(context, ntriples);
    graphs.set(context, hash, { uri, ntriples });
  }
}

export const dataGenesis = genesis({
  schema: GenesisStateSchema,
  initial: () => ({ params: defaults }),

  import(context, state) {
    params.set(context, state.params ?? defaults);
    for (const entry of state.records) importRecord(context, entry);
    for (const anchor of state.anchors) {
      const { uri, urls } = anchor;
      const record = recordsOf(context, uri).find(({ algorithm }) => algorithm === anchor.algorithm);
      if (!record) throw new UserError(`an anchor of ${uri} has another algorithm than its record`);
      checkUrls(urls);
      addAnchor(context, record, {
        signer: signerOf(context, anchor.signer),
        urls,
        ...importProvenance(anchor),
      });
    }
  },

  export: (context) => ({
    params: params.require(context),
    records: [...records.values(context)].map((record) => ({
      record,
      ntriples: record.kind === DataKind.GRAPH ? textOf(context, record) : undefined,
      data: record.kind === DataKind.RAW ? rawData.get(context, record.hash) : undefined,
    })),
    anchors: [...anchors.values(context)],
  }),
});
