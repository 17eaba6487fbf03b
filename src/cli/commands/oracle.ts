import type { Command } from "commander";
import { createLogger } from "../../app/logger.ts";
import { UserError } from "../../encoding/user-error.ts";
import { Query } from "../../generated/weft/oracle/v1/query_pb.ts";
import { startWorker } from "../../oracle/worker.ts";
import type { Cli } from "../cli.ts";
import { addClientFlags, environmentFlag } from "../flags.ts";
import { runInForeground } from "../node/foreground.ts";
import { addLimitFlags, limitsOf } from "../oracle/limits.ts";
import { withSession } from "../session.ts";
import { readTxOptions } from "../tx/options.ts";
import { TxSession } from "../tx-session.ts";

async function run(session: TxSession): Promise<void> {
  const { flags, registry } = session;
  const limits = limitsOf(flags);
  const { fees, gasPrices } = await readTxOptions(session);
  const connection = await session.connection();
  const [wanted, found] = [await session.chainId(), await connection.chainId()];
  if (wanted !== found) throw new UserError(`the node runs the chain "${found}", not "${wanted}"`);
  const oracle = await session.sender();
  const signer = await session.signer(oracle, "--from");
  const logger = createLogger({
    level: "info",
    format: session.printsJson ? "json" : "plain",
    write: (line) => process.stderr.write(line),
    now: () => new Date().toISOString(),
  });
  const { members } = await connection.query(Query.method.memberships, { oracle });
  if (members.length === 0) logger.warn('this key has no bond in any pool; see "tx oracle bond"');
  const options = {
    connection,
    signer,
    registry,
    logger,
    limits,
    fees: { fees, gasPrices },
    untilIdle: flags.untilIdle,
  };
  await runInForeground(
    () => startWorker(options),
    () =>
      logger.info("following the chain", { oracle, pools: members.map(({ poolId }) => poolId).join(",") }),
  );
}

export function define(command: Command, cli: Cli): void {
  const worker = addLimitFlags(addClientFlags(command.command("run")))
    .description("Follow a chain as an oracle: compute when drawn, commit, share and vote")
    .addOption(environmentFlag("--from <key>", "the name or address of the oracle's key"))
    .addOption(environmentFlag("--gas-prices <prices>", "sets each fee from the gas, such as 0.025uxrn"))
    .addOption(environmentFlag("--fees <coins>", "the fee of each transaction"))
    .option("--until-idle", "end once no open request waits on this oracle");
  withSession(worker, (flags) => new TxSession(cli, flags), run);
}
