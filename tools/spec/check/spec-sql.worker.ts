// Runs tangled SQL on PostgreSQL. It is a worker so that a statement that never ends can be stopped.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { PGlite } from "@electric-sql/pglite";
import { messageOf } from "../../../src/encoding/user-error.ts";
import type { SqlFault, SqlProgress } from "./sql.ts";
import { splitStatements } from "./sql-statements.ts";

const { image, spatial } = workerData as { image: string; spatial: boolean };
const tell = (progress: SqlProgress) => parentPort?.postMessage(progress);

/** The codes for a missing table, type, function, schema or column, which another file may yet supply. */
const missingObject = /^(42P01|42704|42883|3F000|42703)$/;

/** Creating a database takes several times as long as opening one, so an empty one is kept. */
async function openDatabase(): Promise<PGlite> {
  const extensions = spatial
    ? { postgis: (await import("@electric-sql/pglite-postgis")).postgis }
    : undefined;
  if (existsSync(image)) return PGlite.create({ extensions, loadDataDir: new Blob([readFileSync(image)]) });
  const database = await PGlite.create({ extensions });
  if (spatial) await database.exec("create extension postgis");
  const draft = `${image}.${process.pid}`;
  writeFileSync(draft, new Uint8Array(await (await database.dumpDataDir("none")).arrayBuffer()));
  renameSync(draft, image);
  return database;
}

async function runFile(
  database: PGlite,
  file: number,
  sql: string,
): Promise<(SqlFault & { code: string })[]> {
  const faults = [];
  for (const { offset, text } of splitStatements(sql)) {
    // The check runs in one transaction of its own, on a database that has PostGIS already.
    if (/^(begin|start|commit|end|rollback|vacuum)\b|^create\s+extension\s+"?postgis\b/i.test(text)) continue;
    tell({ running: { file, offset } });
    await database.exec("savepoint weft_statement");
    try {
      await database.exec(text.replace(/(?<=index\s+)concurrently/i, (word) => " ".repeat(word.length)));
    } catch (error) {
      const { position = "1", code = "" } = error as { position?: string; code?: string };
      const before = [...text].slice(0, Number(position) - 1).join("");
      faults.push({ file, offset: offset + before.length, message: messageOf(error), code });
      await database.exec("rollback to weft_statement");
    }
    await database.exec("release weft_statement");
  }
  return faults;
}

/** Runs each file, after any other file whose objects it needs. */
async function runFiles(database: PGlite, files: string[]): Promise<SqlFault[]> {
  const faults: SqlFault[] = [];
  let waiting = [...files.keys()];
  let stuck = false;
  await database.exec("begin");
  while (waiting.length > 0) {
    const deferred: number[] = [];
    for (const file of waiting) {
      await database.exec("savepoint weft_file");
      const found = await runFile(database, file, files[file]);
      if (!stuck && found.some(({ code }) => missingObject.test(code))) {
        await database.exec("rollback to weft_file");
        deferred.push(file);
      } else {
        faults.push(...found);
        stuck = false;
      }
    }
    stuck = deferred.length === waiting.length;
    waiting = deferred;
  }
  await database.exec("rollback");
  return faults;
}

const opening = openDatabase();
parentPort?.on("message", async (files: string[]) => tell({ faults: await runFiles(await opening, files) }));
