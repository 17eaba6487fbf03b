import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { ChainError, QueryError } from "../../app/errors.ts";
import { decodeTransaction } from "../../app/transaction/decode.ts";
import { invalidHeight, invalidRequest } from "../../generated/core/errors.ts";
import type { TxResponse } from "../../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import { BroadcastMode, OrderBy, Service } from "../../generated/cosmos/tx/v1beta1/service_pb.ts";
import { type Tx, TxSchema } from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { broadcastTx } from "../broadcast.ts";
import { rpcReason } from "../comet.ts";
import { fetchBlock, findTx, searchTxs } from "../history.ts";
import type { ApiNode } from "../node.ts";
import { type NodeService, serve } from "./serve.ts";

const maximumPage = 100n;

/** A block may hold bytes that are no transaction. */
function readTx(bytes: Uint8Array = new Uint8Array()): Tx | undefined {
  try {
    return fromBinary(TxSchema, bytes);
  } catch {
    return undefined;
  }
}

const txOf = ({ tx }: TxResponse) => readTx(tx?.value) ?? {};

function requireHex(text: string): void {
  const stranger = /[^0-9a-f]/iu.exec(text)?.[0];
  const point = stranger?.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  if (stranger) throw new QueryError("Unknown", `encoding/hex: invalid byte: U+${point} '${stranger}'`);
  if (text.length % 2 === 1) throw new QueryError("Unknown", "encoding/hex: odd length hex string");
}

/** All but Simulate, which the application answers itself. */
export const txService = ({ call, registry }: ApiNode): NodeService =>
  serve(Service, {
    async broadcastTx({ txBytes, mode }) {
      if (txBytes.length === 0) throw new QueryError("InvalidArgument", "invalid empty tx");
      if (mode !== BroadcastMode.SYNC && mode !== BroadcastMode.ASYNC) {
        throw new QueryError("Unknown", "unsupported return type unspecified; supported types: sync, async");
      }
      return { txResponse: await broadcastTx(call, txBytes, mode === BroadcastMode.SYNC ? "sync" : "async") };
    },

    async getTx({ hash }) {
      if (!hash) throw new QueryError("InvalidArgument", "tx hash cannot be empty");
      requireHex(hash);
      const txResponse = await findTx(call, hash);
      if (!txResponse) throw new QueryError("NotFound", `tx not found: ${hash}`);
      return { tx: txOf(txResponse), txResponse };
    },

    async getTxsEvent({ query: given, events, page, limit, orderBy }) {
      const query = given || events.join(" AND ");
      if (!query) throw new QueryError("Internal", "query cannot be empty");
      const order = orderBy === OrderBy.DESC ? "desc" : "asc";
      const { txs, total } = await searchTxs(call, { query, page, limit, order }).catch((error) => {
        throw new QueryError("Internal", `failed to search for txs: ${rpcReason(error)}`);
      });
      return { txs: txs.map(txOf), txResponses: txs, total };
    },

    async getBlockWithTxs({ height, pagination }, chain) {
      if (height < 1n || height > chain.height) {
        const bounds = `must not be less than 1 or greater than the current height ${chain.height}`;
        throw new ChainError(invalidHeight, `requested height ${height} but height ${bounds}`);
      }
      const { blockId, block } = await fetchBlock(call, height);
      const all = block.data?.txs ?? [];
      const { offset = 0n, limit: wanted = 0n, reverse } = pagination ?? {};
      const limit = Number(wanted > 0n && wanted < maximumPage ? wanted : maximumPage);
      if (offset >= all.length && all.length > 0) {
        const problem = `cannot paginate ${all.length} txs with offset ${offset} and limit ${limit}`;
        throw new ChainError(invalidRequest, `out of range: ${problem}`);
      }
      const page = (reverse ? all.toReversed() : all).slice(Number(offset), Number(offset) + limit);
      return {
        txs: page.flatMap((bytes) => readTx(bytes) ?? []),
        blockId,
        block,
        pagination: { total: BigInt(all.length) },
      };
    },

    txEncode({ tx }) {
      if (!tx) throw new QueryError("InvalidArgument", "invalid empty tx");
      return { txBytes: toBinary(TxSchema, tx) };
    },

    txDecode({ txBytes }) {
      if (txBytes.length === 0) throw new QueryError("InvalidArgument", "invalid empty tx bytes");
      const { body, authInfo, raw } = decodeTransaction(txBytes, registry);
      return { tx: { body, authInfo, signatures: raw.signatures } };
    },
  });
