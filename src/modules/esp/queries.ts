import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Page, paginate, paginateStore } from "../../app/pagination.ts";
import { implement } from "../../app/service.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import { resultNotFound, versionNotFound } from "../../generated/esp/errors.ts";
import { Query } from "../../generated/weft/esp/v1/query_pb.ts";
import type { Result } from "../../generated/weft/esp/v1/types_pb.ts";
import { parseReference, protocolUri } from "./identifiers.ts";
import { type Keepers, requireVersion } from "./keeper.ts";
import { byGeometry, byProtocol, byVerifier, results, state, versions } from "./state.ts";

const resultsOf = (context: Context, { items, pagination }: Page<bigint>) => ({
  results: items.map((id) => results.get(context, id) as Result),
  pagination,
});

export const createQueries = ({ geo }: Keepers) =>
  implement(Query, {
    version: (context, { uri }) => ({ version: requireVersion(context, uri) }),

    versions(context, { curator, pagination }) {
      const start = curator && protocolUri(context.bech32(context.address(curator, "curator")), "");
      const page = paginateStore(
        context.store(state),
        versions.prefix + start,
        pagination,
        (_, bytes) => bytes,
      );
      return { versions: page.items.map(versions.valueCodec.decode), pagination: page.pagination };
    },

    result(context, { id }) {
      const [, version, number] = /^(.+\/result\/)?(\d{1,19})$/.exec(id) ?? [];
      const result = number ? results.get(context, BigInt(number)) : undefined;
      if (!result || (version && result.uri !== id)) throw new ChainError(resultNotFound, `"${excerpt(id)}"`);
      return { result };
    },

    results(context, request) {
      const { items, pagination } = paginate(context, results, request.pagination, (_, result) => result);
      return { results: items, pagination };
    },

    resultsByProtocol(context, { protocol, pagination }) {
      const reference = parseReference(protocol);
      if (!reference) throw new ChainError(versionNotFound, "a protocol is named <curator>/esp/<name>");
      const [any] = versions.keys(context, { prefix: [reference.protocol] });
      if (!any) throw new ChainError(versionNotFound, protocol);
      const prefix = reference.version
        ? ([reference.protocol, requireVersion(context, protocol).version] as const)
        : ([reference.protocol] as const);
      return resultsOf(
        context,
        paginate(context, byProtocol, pagination, ([, , id]) => id, prefix),
      );
    },

    resultsByVerifier(context, { verifier, pagination }) {
      const address = context.address(verifier, "verifier");
      return resultsOf(
        context,
        paginate(context, byVerifier, pagination, ([, id]) => id, [address]),
      );
    },

    resultsByGeometry(context, { geometry, pagination }) {
      const { hash } = geo.resolve(context, geometry);
      return resultsOf(
        context,
        paginate(context, byGeometry, pagination, ([, id]) => id, [hash]),
      );
    },
  });
