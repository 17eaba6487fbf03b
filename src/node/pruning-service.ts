// The privileged gRPC service of specs/node/pruning-service.md.
import type { ConnectRouter } from "@connectrpc/connect";
import type { Listener } from "../api/grpc/server.ts";
import { recordRpc } from "../app/evidence.ts";
import { pathOf } from "../app/service.ts";
import { messageOf } from "../encoding/user-error.ts";
import type { Pruner } from "../engine/pruner.ts";
import type { EngineSettings } from "../engine/settings.ts";
import type { DataKind } from "../engine/storage/removal.ts";

async function addRoutes(router: ConnectRouter, pruner: Pruner): Promise<void> {
  const { Code, ConnectError } = await import("@connectrpc/connect");
  const { PruningService } = await import("../generated/cometbft/services/pruning/v1/service_pb.ts");

  const setter =
    (kind: DataKind) =>
    async ({ height }: { height: bigint }): Promise<object> => {
      if (height >= 2n ** 63n) throw new ConnectError(`invalid height ${height}`, Code.InvalidArgument);
      await pruner.setCompanionHeight(kind, height).catch((error) => {
        throw new ConnectError(messageOf(error), Code.Internal);
      });
      return {};
    };

  const indexGetter = (kind: DataKind) => (): { height: bigint } => {
    const height = pruner.companionHeight(kind);
    if (height === 0n) throw new ConnectError("no retain height has been set for this index", Code.Internal);
    return { height };
  };

  router.service(
    PruningService,
    {
      setBlockRetainHeight: setter("blocks"),
      getBlockRetainHeight: () => ({
        appRetainHeight: pruner.applicationHeight,
        pruningServiceRetainHeight: pruner.companionHeight("blocks"),
      }),
      setBlockResultsRetainHeight: setter("blockResults"),
      getBlockResultsRetainHeight: () => ({
        pruningServiceRetainHeight: pruner.companionHeight("blockResults"),
      }),
      setTxIndexerRetainHeight: setter("txIndex"),
      getTxIndexerRetainHeight: indexGetter("txIndex"),
      setBlockIndexerRetainHeight: setter("blockIndex"),
      getBlockIndexerRetainHeight: indexGetter("blockIndex"),
    },
    {
      interceptors: [
        (next) => (request) => {
          recordRpc(pathOf(request.method));
          return next(request);
        },
      ],
    },
  );
}

/** Undefined if the settings leave the service off. */
export async function startPruningService(
  pruner: Pruner,
  { laddr, pruning_service }: EngineSettings["grpc"]["privileged"],
): Promise<Listener | undefined> {
  if (!pruning_service.enabled) return undefined;
  const { listenGrpc } = await import("../api/grpc/server.ts");
  return listenGrpc(laddr, "grpc.privileged.laddr", (router) => addRoutes(router, pruner), {
    maximumBytes: 1024,
  });
}
