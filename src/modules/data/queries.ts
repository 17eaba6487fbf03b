import { ChainError } from "../../app/errors.ts";
import { paginate, paginateStore } from "../../app/pagination.ts";
import { implement } from "../../app/service.ts";
import { dataNotFound } from "../../generated/data/errors.ts";
import { Query } from "../../generated/weft/data/v1/query_pb.ts";
import { DataKind } from "../../generated/weft/data/v1/types_pb.ts";
import { keeper, recordsOf, textOf } from "./keeper.ts";
import { anchors, params, rawData, records, state } from "./state.ts";

export const queries = implement(Query, {
  record: (context, { id }) => ({ records: recordsOf(context, id) }),

  records(context, request) {
    const { items, pagination } = paginate(context, records, request.pagination, (_, record) => record);
    return { records: items, pagination };
  },

  anchors(context, request) {
    const found = recordsOf(context, request.id);
    const prefix = anchors.storePrefix([found[0].hash]);
    const { items, pagination } = paginateStore(
      context.store(state),
      prefix,
      request.pagination,
      (_, bytes) => {
        const anchor = anchors.valueCodec.decode(bytes);
        return found.some(({ uri }) => uri === anchor.uri) ? anchor : undefined;
      },
    );
    return { anchors: items, pagination };
  },

  graph(context, { id }) {
    const record = keeper.resolve(context, id);
    return { uri: record.uri, ntriples: textOf(context, record) };
  },

  raw(context, { id }) {
    const record = recordsOf(context, id).find(({ kind }) => kind === DataKind.RAW);
    if (!record) throw new ChainError(dataNotFound, `${id} is not stored raw data`);
    return { uri: record.uri, data: rawData.get(context, record.hash) };
  },

  params: (context) => ({ params: params.require(context) }),
});
