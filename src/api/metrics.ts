import { nodeStatus } from "./comet.ts";
import type { RpcCall } from "./node.ts";

type Sample = readonly [labels: string, value: number | string];

const family = (name: string, type: string, help: string, samples: readonly Sample[]): string =>
  `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${samples.map(([labels, value]) => `${name}${labels} ${value}\n`).join("")}`;

const gauge = (name: string, help: string, value: number | string): string =>
  family(name, "gauge", help, [["", value]]);

/** Counts requests, and reports them with the node's state in Prometheus's text format. */
export class Metrics {
  // Labels come from descriptors, never from a client, so the series are few.
  readonly #requests = new Map<string, { count: number; seconds: number }>();

  startRequest(protocol: string, method: string): (status: string) => void {
    const start = performance.now();
    return (status) => {
      const labels = `{protocol="${protocol}",method="${method}",status="${status}"}`;
      const { count = 0, seconds = 0 } = this.#requests.get(labels) ?? {};
      this.#requests.set(labels, { count: count + 1, seconds: seconds + (performance.now() - start) / 1000 });
    };
  }

  async report(call: RpcCall): Promise<string> {
    const { sync_info: sync } = await nodeStatus(call);
    const mempool = (await call("num_unconfirmed_txs", {})) as { total: string; total_bytes: string };
    const { user, system } = process.cpuUsage();
    const requests = [...this.#requests];
    return [
      gauge("cometbft_consensus_height", "Height of the last block.", sync.latest_block_height),
      gauge("cometbft_mempool_size", "Transactions in the mempool.", mempool.total),
      gauge("cometbft_mempool_size_bytes", "Bytes in the mempool.", mempool.total_bytes),
      gauge("weft_block_time_seconds", "Time of the last block.", Date.parse(sync.latest_block_time) / 1000),
      gauge("weft_catching_up", "Whether the node is behind its peers.", Number(sync.catching_up)),
      family(
        "weft_api_requests_total",
        "counter",
        "Queries answered.",
        requests.map(([labels, { count }]) => [labels, count]),
      ),
      family(
        "weft_api_request_seconds_total",
        "counter",
        "Time spent on queries.",
        requests.map(([labels, { seconds }]) => [labels, seconds]),
      ),
      family("process_cpu_seconds_total", "counter", "Processor time used.", [["", (user + system) / 1e6]]),
      gauge("process_resident_memory_bytes", "Resident memory.", process.memoryUsage.rss()),
      gauge("process_start_time_seconds", "When the process started.", performance.timeOrigin / 1000),
    ].join("");
  }
}
