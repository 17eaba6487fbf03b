import type { DescService, MessageInitShape, Registry } from "@bufbuild/protobuf";
import type { ConfigResponseSchema } from "../generated/cosmos/base/node/v1beta1/query_pb.ts";

/** Speaks CometBFT's RPC, in its JSON. A refusal carries CometBFT's text as `data`. */
export type RpcCall = (method: string, params: Record<string, unknown>) => unknown;

/** All that the API knows of the node behind it. */
export interface ApiNode {
  readonly name: string;
  readonly version: string;
  readonly prefix: string;
  /** Whether `call` has the development controls. */
  readonly development: boolean;
  readonly registry: Registry;
  /** The services that `query` answers. */
  readonly services: readonly DescService[];
  readonly config: MessageInitShape<typeof ConfigResponseSchema>;
  readonly call: RpcCall;
  /** Runs a query by its gRPC path. Height 0 is the latest. */
  query(path: string, request: Uint8Array, height: bigint): { value: Uint8Array; height: bigint };
  /** The first height whose state can still be queried. */
  earliestHeight(): bigint;
}
