// A client of the pruning service. See specs/node/pruning-service.md.
import { type Client, Code, ConnectError } from "@connectrpc/connect";
import type { Command } from "commander";
import { connectGrpc } from "../../api/grpc/client.ts";
import { UserError } from "../../encoding/user-error.ts";
import { PruningService } from "../../generated/cometbft/services/pruning/v1/service_pb.ts";
import { readSettings } from "../../node/config.ts";
import { Home } from "../../node/home.ts";
import { parseOptionalInteger } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, environmentFlag, type Flags, homeOf } from "../flags.ts";
import { printLine, toYaml } from "../output.ts";

type Service = Client<typeof PruningService>;

interface Kind {
  readonly what: string;
  set(service: Service, height: bigint): Promise<unknown>;
  get(service: Service): Promise<Record<string, bigint>>;
}

/** The service calls it an error that an index has no height yet. */
function unset(error: unknown): { height: bigint } {
  if (ConnectError.from(error).code === Code.Internal) return { height: 0n };
  throw error;
}

const kinds: Record<string, Kind> = {
  blocks: {
    what: "blocks",
    set: (service, height) => service.setBlockRetainHeight({ height }),
    async get(service) {
      const { appRetainHeight, pruningServiceRetainHeight } = await service.getBlockRetainHeight({});
      return { application: appRetainHeight, blocks: pruningServiceRetainHeight };
    },
  },
  "block-results": {
    what: "block results",
    set: (service, height) => service.setBlockResultsRetainHeight({ height }),
    get: async (service) => ({
      block_results: (await service.getBlockResultsRetainHeight({})).pruningServiceRetainHeight,
    }),
  },
  "tx-index": {
    what: "the transaction index",
    set: (service, height) => service.setTxIndexerRetainHeight({ height }),
    get: async (service) => ({ tx_index: (await service.getTxIndexerRetainHeight({}).catch(unset)).height }),
  },
  "block-index": {
    what: "the block index",
    set: (service, height) => service.setBlockIndexerRetainHeight({ height }),
    get: async (service) => ({
      block_index: (await service.getBlockIndexerRetainHeight({}).catch(unset)).height,
    }),
  },
};

async function run(cli: Cli, flags: Flags, chosen: readonly Kind[], height?: bigint): Promise<void> {
  const address =
    flags.address ?? readSettings(cli.chain, new Home(homeOf(flags))).settings.config.grpc.privileged.laddr;
  if (address === "") {
    throw new UserError(
      "the pruning service is off: set grpc.privileged.laddr and grpc.privileged.pruning_service.enabled in config.toml, or give --address",
    );
  }
  const { client, close } = await connectGrpc(PruningService, address, "--address");
  try {
    if (height !== undefined) await chosen[0].set(client, height);
    const heights: Record<string, string> = {};
    for (const kind of chosen)
      for (const [name, value] of Object.entries(await kind.get(client))) heights[name] = `${value}`;
    printLine(flags.output === "json" ? JSON.stringify(heights) : toYaml(heights));
  } catch (error) {
    const { code, rawMessage } = ConnectError.from(error);
    const refused = code === Code.Internal || code === Code.InvalidArgument;
    throw new UserError(refused ? rawMessage : `no pruning service answers at ${address}: ${rawMessage}`);
  } finally {
    close();
  }
}

export function define(command: Command, cli: Cli): void {
  const withFlags = (each: Command): Command =>
    addHomeFlag(each)
      .option("--address <address>", "the service (default: grpc.privileged.laddr in the home's config.toml)")
      .addOption(environmentFlag("-o, --output <format>", "text or json").choices(["text", "json"]));

  const show = command
    .command("show", { isDefault: true })
    .description("Show every retain height; 0 keeps everything");
  withFlags(show).action((flags) => run(cli, flags, Object.values(kinds)));
  for (const [name, kind] of Object.entries(kinds)) {
    const each = command
      .command(`${name} [height]`)
      .description(`Show or raise the lowest height kept of ${kind.what}`);
    withFlags(each).action((height, flags) =>
      run(cli, flags, [kind], parseOptionalInteger(height, "height")),
    );
  }
}
