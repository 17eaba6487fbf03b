import { millisecond, parseDuration } from "../encoding/time-text.ts";
import { UserError } from "../encoding/user-error.ts";

/** The producer's defaults, under the key names of CometBFT's config.toml. */
export const engineSettings = {
  moniker: "weft",
  rpc: {
    laddr: "tcp://127.0.0.1:26657",
    cors_allowed_origins: [] as string[],
    cors_allowed_methods: ["HEAD", "GET", "POST"],
    cors_allowed_headers: ["Origin", "Accept", "Content-Type", "X-Requested-With", "X-Server-Time"],
    max_open_connections: 900,
    max_subscription_clients: 100,
    max_subscriptions_per_client: 100,
    timeout_broadcast_tx_commit: "10s",
    max_request_batch_size: 1000,
    max_body_bytes: 4_000_000,
    max_header_bytes: 1_048_576,
  },
  mempool: {
    recheck: true,
    size: 5000,
    max_txs_bytes: 268_435_456,
    cache_size: 10_000,
    "keep-invalid-txs-in-cache": false,
    max_tx_bytes: 1_048_576,
  },
  consensus: {
    timeout_commit: "1s",
    create_empty_blocks: true,
    create_empty_blocks_interval: "0s",
  },
  tx_index: { indexer: "kv" },
  storage: {
    discard_abci_responses: false,
    pruning: {
      interval: "10s",
      data_companion: {
        enabled: false,
        initial_block_retain_height: 0,
        initial_block_results_retain_height: 0,
      },
    },
  },
  grpc: { privileged: { laddr: "", pruning_service: { enabled: false } } },
};

export type EngineSettings = typeof engineSettings;

/** The longest wait that a timer can hold is a little over 24 days. */
const longestWait = 24 * 86_400_000;

function milliseconds(text: string, key: string): number {
  const duration = parseDuration(text);
  if (duration === undefined || duration / millisecond > longestWait) {
    throw new UserError(`${key}: "${text}" is not a duration such as 500ms or 5s, of at most 24 days`);
  }
  return Number(duration / millisecond);
}

function checkCounts(table: object, path: string): void {
  for (const [key, value] of Object.entries(table)) {
    if (typeof value === "object") checkCounts(value, `${path}${key}.`);
    else if (typeof value === "number" && !(Number.isSafeInteger(value) && value >= 0)) {
      throw new UserError(`${path}${key}: ${value} is not a whole number of 0 or more`);
    }
  }
}

/** The settings that are durations, in milliseconds. */
export interface Timing {
  readonly betweenBlocks: number;
  readonly betweenEmptyBlocks: number;
  readonly broadcastCommit: number;
  readonly betweenPrunings: number;
}

/** Refuses values that have the right type but no meaning, and reads the durations. */
export function checkSettings(settings: EngineSettings): Timing {
  const { rpc, mempool, consensus, storage, tx_index, grpc } = settings;
  checkCounts({ rpc, mempool, storage }, "");
  if (!["kv", "null"].includes(tx_index.indexer)) {
    throw new UserError(`tx_index.indexer: "${tx_index.indexer}" is neither "kv" nor "null"`);
  }
  if (grpc.privileged.pruning_service.enabled && grpc.privileged.laddr === "") {
    throw new UserError("grpc.privileged.pruning_service is enabled, but grpc.privileged.laddr is empty");
  }
  return {
    betweenBlocks: milliseconds(consensus.timeout_commit, "consensus.timeout_commit"),
    betweenEmptyBlocks: milliseconds(
      consensus.create_empty_blocks_interval,
      "consensus.create_empty_blocks_interval",
    ),
    broadcastCommit: milliseconds(rpc.timeout_broadcast_tx_commit, "rpc.timeout_broadcast_tx_commit"),
    betweenPrunings: milliseconds(storage.pruning.interval, "storage.pruning.interval"),
  };
}
