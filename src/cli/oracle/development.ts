import type { Command } from "commander";
import { maximumOracles } from "../../generated/oracle/constants.ts";
import type { DevelopmentNode } from "../../node/development-node.ts";
import type { Flags } from "../flags.ts";
import { parseCount } from "./limits.ts";

export interface OracleNode extends DevelopmentNode {
  /** More for the JSON line, and for the table that people read. */
  readonly oracleFields?: object;
  readonly oracleRows?: Readonly<Record<string, string | undefined>>;
}

export const addOracleFlags = (command: Command): Command =>
  command
    .option("--oracles <count>", "run a pool of this many oracles, with their workers")
    .option("--demo", "load sample fields, verified results and a contract that pays a farmer");

/** Starts a development node, and then whatever `--oracles` and `--demo` ask for. */
export async function withOracles(flags: Flags, start: () => Promise<DevelopmentNode>): Promise<OracleNode> {
  const count = parseCount(flags.oracles ?? "0", "--oracles", 0, maximumOracles);
  const node = await start();
  if (count === 0 && !flags.demo) return node;
  try {
    const { Connection } = await import("../../client/connection.ts");
    const { startDevelopmentOracles } = await import("../../oracle/development/start.ts");
    const chain = {
      ...node,
      connection: new Connection(node.call),
      registry: node.application.chain.registry,
    };
    const { poolId, oracles, demo, stop } = await startDevelopmentOracles(chain, {
      count,
      demo: flags.demo === true,
    });
    return {
      ...node,
      oracleFields: { oracles: { pool_id: `${poolId}`, addresses: oracles }, demo },
      oracleRows: { Oracles: `${count} in pool ${poolId}`, Farmer: demo?.farmer, Contract: demo?.contract },
      stopped: node.stopped.finally(stop),
      stop: () => stop().then(node.stop),
    };
  } catch (error) {
    await node.stop();
    throw error;
  }
}
