import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { UserError } from "../../encoding/user-error.ts";

const advice =
  'install it with "go install github.com/cometbft/cometbft/cmd/cometbft@v0.38.27" or from https://github.com/cometbft/cometbft/releases, and put it on the PATH or give --cometbft FILE';

/** The program to run, once it has shown a version that speaks ABCI 2.0. */
export function findCometBft(file?: string): string {
  const program = file === undefined ? "cometbft" : resolve(file);
  const { stdout, error } = spawnSync(program, ["version"], { encoding: "utf8", timeout: 60_000 });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    throw new UserError(`there is no ${file ?? "cometbft on the PATH"}: ${advice}`);
  }
  const version = /^v?(\d+\.\d+)\.\d+/m.exec(stdout ?? "")?.[1];
  if (!version) throw new UserError(`${program} does not run as CometBFT does: ${advice}`);
  if (!/^0\.(38|39|40)$/.test(version)) {
    throw new UserError(`${program} is CometBFT ${version}, but 0.38 to 0.40 is needed: ${advice}`);
  }
  return program;
}

/** CometBFT's socket client spins until a free thread takes each request. With two, it checks a third fewer. */
export const goThreads = Math.max(8, availableParallelism());
