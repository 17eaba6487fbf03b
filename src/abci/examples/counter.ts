import { create } from "@bufbuild/protobuf";
import type { AbciApplication } from "../../app/abci.ts";
import { fromBinary, fromUtf8, toHex, toUtf8, uint64ToBinary } from "../../encoding/binary.ts";
import * as abci from "../../generated/tendermint/abci/types_pb.ts";
import { indifferent, optionPath, startsAfresh } from "./example.ts";

const encodingError = 1;
const badNonce = 2;

const hashOf = (count: bigint): Uint8Array => fromBinary(count > 0n ? uint64ToBinary(count) : "");

/** Counts transactions. When serial, each must be the count so far, as a big-endian number. */
export function counter(isSerial: boolean): AbciApplication {
  let serial = isSerial;
  let commits = 0;
  let count = 0n;
  let committed = { count, height: 0n };
  let height = 0n;

  function refusal(transaction: Uint8Array, exact: boolean): { code: number; log: string } | undefined {
    if (!serial) return undefined;
    const { length } = transaction;
    if (length > 8) return { code: encodingError, log: `Max tx size is 8 bytes, got ${length}` };
    const nonce = BigInt(`0x0${toHex(transaction)}`);
    if (exact ? nonce === count : nonce >= count) return undefined;
    return { code: badNonce, log: `Invalid nonce. Expected ${exact ? "" : ">= "}${count}, got ${nonce}` };
  }

  function setOption(text: string) {
    const value = /^serial=(on|off)$/.exec(text)?.[1];
    if (!value) return { code: encodingError, log: "the only option is serial, which is on or off" };
    serial = value === "on";
    return {};
  }

  return {
    ...indifferent,
    info: () =>
      create(abci.ResponseInfoSchema, {
        data: `{"hashes":${commits},"txs":${count}}`,
        lastBlockHeight: committed.height,
        lastBlockAppHash: hashOf(committed.count),
      }),
    checkTx: ({ tx }) => create(abci.ResponseCheckTxSchema, refusal(tx, false)),
    finalizeBlock(request) {
      if (startsAfresh(request)) count = committed.count;
      height = request.height;
      const txResults = request.txs.map((transaction) => {
        const refused = refusal(transaction, true);
        if (!refused) count++;
        return refused ?? {};
      });
      return create(abci.ResponseFinalizeBlockSchema, { txResults, appHash: hashOf(count) });
    },
    commit() {
      commits++;
      committed = { count, height };
      return create(abci.ResponseCommitSchema);
    },
    query({ path, data }) {
      if (path === optionPath) return create(abci.ResponseQuerySchema, setOption(fromUtf8(data)));
      if (path !== "hash" && path !== "tx") {
        return create(abci.ResponseQuerySchema, {
          log: `Invalid query path. Expected hash or tx, got ${path}`,
        });
      }
      return create(abci.ResponseQuerySchema, { value: toUtf8(`${path === "hash" ? commits : count}`) });
    },
  };
}
