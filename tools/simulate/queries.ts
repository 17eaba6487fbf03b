import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import type { Application } from "../../src/app/application.ts";
import { toProtoJson } from "../../src/encoding/proto-json.ts";
import { type RequestQuery, RequestQuerySchema } from "../../src/generated/tendermint/abci/types_pb.ts";
import type { Mutator } from "./mutate.ts";
import type { World } from "./world.ts";

/** Any query of the chain, or a proof, mostly of the latest height. */
export function randomQuery({ application, random }: World, mutator: Mutator): RequestQuery {
  const { chain, store } = application;
  const height = random.oneIn(4) ? BigInt(random.integer(1, store.version + 1)) : 0n;
  if (random.oneIn(20)) {
    const path = `/store/${random.pick([...chain.states]).name}/key`;
    return create(RequestQuerySchema, {
      path,
      height,
      data: random.bytes(random.integer(1, 3)),
      prove: true,
    });
  }
  const { path, method } = random.pick([...chain.queries.routes.values()]);
  const request = mutator.fill(reflect(method.input), random.oneIn(3) ? 2 : 0).message;
  return create(RequestQuerySchema, { path, height, data: toBinary(method.input, request) });
}

/** Answers a query, and writes the answer as JSON as REST would. */
export function serveQuery(application: Application, request: RequestQuery): void {
  const { queries, registry } = application.chain;
  const { code, value } = application.query(request);
  const output = queries.routes.get(request.path)?.method.output;
  if (code === 0 && output) toProtoJson(output, fromBinary(output, value), registry);
}
