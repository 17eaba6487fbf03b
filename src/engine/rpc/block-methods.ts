import { type BlockRecord, heightOf } from "../block.ts";
import { paramsToJson } from "../params.ts";
import type { Producer } from "../producer.ts";
import { Refusal } from "../refusal.ts";
import {
  blockIdJson,
  blockJson,
  commitJson,
  eventJson,
  headerJson,
  resultJson,
  updatesJson,
  validatorJson,
} from "./json.ts";
import { method, type RpcMethods, required } from "./method.ts";
import { pageOf, pageParameters } from "./paging.ts";

const mostMetas = 20;

export function blockMethods(producer: Producer): RpcMethods {
  const { store } = producer.chain;

  function requireHeight(height: number, lowest: number, latest = store.height): void {
    if (height <= 0) throw new Refusal(`height must be greater than 0, but got ${height}`);
    if (height > latest) {
      throw new Refusal(
        `height ${height} must be less than or equal to the current blockchain height ${latest}`,
      );
    }
    if (height < lowest) throw new Refusal(`height ${height} is not available, lowest height is ${lowest}`);
  }

  function blockAt(height = store.height, latest = store.height): BlockRecord {
    requireHeight(height, store.lowest("blocks"), latest);
    return store.block(height) as BlockRecord;
  }

  /** The next block's validators and parameters are known already, and are the default. */
  const rulesAt = (height: number) =>
    height === store.height + 1 ? producer.state : blockAt(height, store.height + 1);
  const fullBlock = (block: BlockRecord): object => blockJson(block, store.transactions(heightOf(block)));

  return {
    block: method({ height: "integer" }, ({ height }) => fullBlock(blockAt(height))),

    block_by_hash: method({ hash: "hash" }, ({ hash }) => {
      const block = store.blockByHash(required(hash, "hash"));
      return block ? fullBlock(block) : { block_id: blockIdJson(), block: null };
    }),

    header: method({ height: "integer" }, ({ height }) => ({
      header: headerJson(blockAt(height).meta.header),
    })),

    header_by_hash: method({ hash: "hash" }, ({ hash }) => {
      const block = store.blockByHash(required(hash, "hash"));
      return { header: block ? headerJson(block.meta.header) : null };
    }),

    commit: method({ height: "integer" }, ({ height }) => {
      const block = blockAt(height);
      const signed_header = { header: headerJson(block.meta.header), commit: commitJson(block.commit) };
      return { signed_header, canonical: heightOf(block) < store.height };
    }),

    blockchain: method({ minHeight: "integer", maxHeight: "integer" }, ({ minHeight = 0, maxHeight = 0 }) => {
      if (minHeight < 0 || maxHeight < 0) throw new Refusal("heights must be non-negative");
      const to = Math.min(maxHeight || store.height, store.height);
      const from = Math.max(minHeight, store.lowest("blocks"), to - mostMetas + 1);
      if (from > to) throw new Refusal(`min height ${from} can't be greater than max height ${to}`);
      const block_metas = Array.from({ length: to - from + 1 }, (_, back) => {
        const { blockId, blockSize, header, numTxs } = blockAt(to - back).meta;
        return {
          block_id: blockIdJson(blockId),
          block_size: `${blockSize}`,
          header: headerJson(header),
          num_txs: `${numTxs}`,
        };
      });
      return { last_height: `${store.height}`, block_metas };
    }),

    block_results: method({ height: "integer" }, ({ height = store.height }) => {
      requireHeight(
        height,
        Math.max(store.lowest("blocks"), store.options.keepsResults ? store.lowest("blockResults") : 0),
      );
      if (!store.options.keepsResults) throw new Refusal("node is not persisting finalize block responses");
      const response = store.response(height);
      if (!response) throw new Refusal(`could not find results for height #${height}`);
      return {
        height: `${height}`,
        txs_results: response.txResults.length === 0 ? null : response.txResults.map(resultJson),
        finalize_block_events: response.events.length === 0 ? null : response.events.map(eventJson),
        ...updatesJson(response),
      };
    }),

    validators: method(
      { height: "integer", ...pageParameters },
      ({ height = store.height + 1, ...paging }) => {
        const { validators } = rulesAt(height);
        const page = pageOf(validators, paging);
        return {
          block_height: `${height}`,
          validators: page.map(validatorJson),
          count: `${page.length}`,
          total: `${validators.length}`,
        };
      },
    ),

    consensus_params: method({ height: "integer" }, ({ height = store.height + 1 }) => ({
      block_height: `${height}`,
      consensus_params: paramsToJson(rulesAt(height).params),
    })),
  };
}
