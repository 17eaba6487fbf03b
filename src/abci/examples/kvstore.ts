import { create } from "@bufbuild/protobuf";
import type { AbciApplication } from "../../app/abci.ts";
import { type Binary, fromBinary, fromUtf8, toBinary, toUtf8 } from "../../encoding/binary.ts";
import { ByteWriter } from "../../encoding/byte-streams.ts";
import * as abci from "../../generated/tendermint/abci/types_pb.ts";
import { Batch, type Database, PrefixDb } from "../../store/prefix-db.ts";
import { abciVersion } from "../methods.ts";
import { indifferent, optionPath, startsAfresh } from "./example.ts";

const invalidFormat = 2;

interface Progress {
  /** How many transactions there have been. */
  readonly size: number;
  readonly height: number;
}

/** The size as a zigzag varint in eight bytes, as CometBFT's own kvstore has it. */
function hashOf({ size }: Progress): Uint8Array {
  const writer = new ByteWriter();
  writer.varint(2 * size);
  return Buffer.concat([writer.take()], 8);
}

const isValid = (transaction: Uint8Array): boolean => /^[^:=]+[:=][^:=]+$/.test(toBinary(transaction));

function pairOf(transaction: Uint8Array): [Binary, Binary] {
  const text = toBinary(transaction);
  const parts = text.split("=");
  return parts.length === 2 ? [parts[0], parts[1]] : [text, text];
}

function eventOf([key]: [Binary, Binary]) {
  return { type: "app", attributes: [{ key: "key", value: fromUtf8(fromBinary(key)), index: true }] };
}

/** Stores each `KEY=VALUE`, in the database if there is one. */
export function kvstore(database?: Database): AbciApplication {
  const disk = database && { pairs: new PrefixDb(database, "p"), progress: new PrefixDb(database, "s") };
  const memory = new Map<Binary, Uint8Array>();
  const saved = disk?.progress.get("");
  let committed: Progress = saved ? JSON.parse(fromUtf8(saved)) : { size: 0, height: 0 };
  let pending: [Binary, Binary][] = [];
  let pendingHeight: number | undefined;
  const next = (): Progress => ({
    size: committed.size + pending.length,
    height: pendingHeight ?? committed.height + 1,
  });

  return {
    ...indifferent,
    info: () =>
      create(abci.ResponseInfoSchema, {
        data: JSON.stringify({ size: next().size }),
        version: abciVersion,
        appVersion: 1n,
        lastBlockHeight: BigInt(committed.height),
        lastBlockAppHash: hashOf(committed),
      }),
    initChain: () => create(abci.ResponseInitChainSchema, { appHash: hashOf(committed) }),
    checkTx: ({ tx }) =>
      create(abci.ResponseCheckTxSchema, isValid(tx) ? { gasWanted: 1n } : { code: invalidFormat }),
    prepareProposal: ({ txs }) =>
      create(abci.ResponsePrepareProposalSchema, {
        txs: txs.filter(isValid).map((transaction) => fromBinary(toBinary(transaction).replace(":", "="))),
      }),
    processProposal({ txs }) {
      const { ACCEPT, REJECT } = abci.ResponseProcessProposal_ProposalStatus;
      return create(abci.ResponseProcessProposalSchema, { status: txs.every(isValid) ? ACCEPT : REJECT });
    },
    finalizeBlock(request) {
      const pairs = request.txs.map(pairOf);
      pending = startsAfresh(request) ? pairs : pending.concat(pairs);
      pendingHeight = Number(request.height);
      const txResults = pairs.map((pair) => ({ events: [eventOf(pair)] }));
      return create(abci.ResponseFinalizeBlockSchema, { txResults, appHash: hashOf(next()) });
    },
    async commit() {
      if (disk) {
        const batch = new Batch(disk.pairs.database);
        for (const [key, value] of pending) batch.put(disk.pairs, key, fromBinary(value));
        batch.put(disk.progress, "", toUtf8(JSON.stringify(next())));
        await batch.write({ sync: true });
      } else for (const [key, value] of pending) memory.set(key, fromBinary(value));
      committed = next();
      pending = [];
      pendingHeight = undefined;
      return create(abci.ResponseCommitSchema);
    },
    query({ path, data: key }) {
      if (path === optionPath)
        return create(abci.ResponseQuerySchema, { code: 1, log: "there are no options" });
      const value = (disk?.pairs ?? memory).get(toBinary(key));
      const log = value ? "exists" : "does not exist";
      return create(abci.ResponseQuerySchema, { key, value, log, height: BigInt(committed.height) });
    },
  };
}
