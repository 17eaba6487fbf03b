import { Service } from "../../generated/cosmos/base/node/v1beta1/query_pb.ts";
import { HeaderSchema } from "../../generated/tendermint/types/types_pb.ts";
import { readComet } from "../history.ts";
import type { ApiNode } from "../node.ts";
import { type NodeService, serve } from "./serve.ts";

export const nodeService = (node: ApiNode): NodeService =>
  serve(Service, {
    config: () => node.config,

    async status(_, { height }) {
      const { header } = (await node.call("header", { height: String(height) })) as { header: unknown };
      const { time, appHash, nextValidatorsHash } = readComet(HeaderSchema, header);
      return {
        earliestStoreHeight: node.earliestHeight(),
        height,
        timestamp: time,
        appHash,
        validatorHash: nextValidatorsHash,
      };
    },
  });
