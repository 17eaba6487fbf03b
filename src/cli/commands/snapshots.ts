import type { Command } from "commander";
import { parseHex, toUpperHex } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { Snapshot } from "../../generated/tendermint/abci/types_pb.ts";
import { Home } from "../../node/home.ts";
import { snapshotsOf } from "../../node/open-application.ts";
import { readArchive, writeArchive } from "../../node/snapshot-archive.ts";
import { withStoppedNode } from "../../node/stopped-node.ts";
import type { SnapshotFolder } from "../../store/snapshots/folder.ts";
import { snapshotFormat } from "../../store/snapshots/format.ts";
import { parseIntegerArgument, parseOptionalInteger, refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addHomeFlag, type Flags, homeOf } from "../flags.ts";
import { printLine } from "../output.ts";

function folderOf(flags: Flags): SnapshotFolder {
  const home = new Home(homeOf(flags));
  home.require();
  return snapshotsOf(home);
}

const find = (folder: SnapshotFolder, height: string, format?: string): Promise<Snapshot> =>
  folder.require(
    parseIntegerArgument(height, "height"),
    Number(parseOptionalInteger(format, "format") ?? snapshotFormat),
  );

const described = ({ height, format, chunks }: Snapshot): string =>
  `height ${height}, format ${format}, chunks ${chunks}`;

async function dump(folder: SnapshotFolder, snapshot: Snapshot, path: string): Promise<void> {
  await writeArchive(folder, snapshot, path);
  printLine(`Wrote ${path}`);
}

export function define(command: Command, { chain }: Cli): void {
  const add = (usage: string, summary: string): Command =>
    addHomeFlag(command.command(usage).description(summary));

  add("list", "List the home's snapshots").action(async (flags: Flags) => {
    for (const { height, format, chunks } of await folderOf(flags).list()) {
      printLine(`height: ${height} format: ${format} chunks: ${chunks}`);
    }
  });

  add("export", "Take a snapshot of a stopped node's state")
    .option("--height <height>", "the state after this block (default: the latest)")
    .option("-o, --output <file>", "write it to this file too")
    .action((flags: Flags) =>
      withStoppedNode(chain, homeOf(flags), async ({ store }, home) => {
        if (store.version === 0) throw new UserError("the chain has no block yet");
        const height = Number(parseOptionalInteger(flags.height, "--height") ?? 0) || store.version;
        const folder = snapshotsOf(home);
        const snapshot = await folder.create(store, height);
        printLine(`Snapshot created at ${described(snapshot)}`);
        if (flags.output) await dump(folder, snapshot, flags.output);
      }),
    );

  add(
    "restore <height|file> [format]",
    "Fill an empty state from one of the home's snapshots, or from a file",
  )
    .option("--app-hash <hex>", "refuse a snapshot with another app hash")
    .action((source: string, format: string | undefined, flags: Flags) =>
      withStoppedNode(chain, homeOf(flags), async ({ store }, home) => {
        const { appHash } = flags;
        const trusted =
          appHash === undefined ? undefined : (parseHex(appHash) ?? refuse("--app-hash", "hex", appHash));
        const folder = snapshotsOf(home);
        const { height } = /^\d+$/.test(source)
          ? await find(folder, source, format)
          : await readArchive(folder, source);
        await folder.restore(store, height, trusted);
        printLine(`Restored state to height ${height} and hash ${toUpperHex(store.hash)}`);
      }),
    );

  add("dump <height> [format]", "Write a snapshot to one file")
    .option("-o, --output <file>", "the file (default: HEIGHT-FORMAT.snapshot)")
    .action(async (height: string, format: string | undefined, flags: Flags) => {
      const folder = folderOf(flags);
      const snapshot = await find(folder, height, format);
      await dump(folder, snapshot, flags.output ?? `${snapshot.height}-${snapshot.format}.snapshot`);
    });

  add("load <file>", "Add the snapshot in a file to the home's").action(
    async (path: string, flags: Flags) => {
      printLine(`Snapshot loaded at ${described(await readArchive(folderOf(flags), path))}`);
    },
  );

  add("delete <height> [format]", "Delete a snapshot").action(
    async (height: string, format: string | undefined, flags: Flags) => {
      const folder = folderOf(flags);
      const snapshot = await find(folder, height, format);
      await folder.delete(snapshot.height, snapshot.format);
    },
  );
}
