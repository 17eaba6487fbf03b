import { Worker } from "node:worker_threads";
import { shippedFile } from "../../../src/encoding/shipped.ts";
import { Cache } from "../cache.ts";
import { digest, packageVersion, scratchPath } from "../files.ts";
import { type Problem, problemAt } from "../problem.ts";
import { type Output, originOf } from "../tangle/output.ts";

export interface SqlFault {
  file: number;
  offset: number;
  message: string;
}

export type SqlProgress = { running: Omit<SqlFault, "message"> } | { faults: SqlFault[] };

const maximumStatementSeconds = 30;
const usesPostgis = /\b(postgis|geometry|geography|st_\w+)\b/i;

/** Runs tangled SQL on PGlite, which stays open between runs until `close`. */
export class SqlChecker {
  #database?: { worker: Worker; spatial: boolean };

  constructor(private readonly root: string) {}

  #open(files: string[]): Worker {
    const spatial = files.some((text) => usesPostgis.test(text.replace(/--.*/g, "")));
    if (this.#database && (this.#database.spatial || !spatial)) return this.#database.worker;
    this.close();
    const image = scratchPath(this.root, `${spatial ? "postgis" : "postgres"}-${packageVersion()}.tar`);
    const worker = new Worker(shippedFile("spec-sql.worker.js"), {
      workerData: { image, spatial },
      execArgv: [],
    });
    this.#database = { worker, spatial };
    return worker;
  }

  #run(files: string[]): Promise<SqlFault[]> {
    const worker = this.#open(files);
    let timer: NodeJS.Timeout | undefined;
    return new Promise<SqlFault[]>((resolve, reject) => {
      worker.on("error", reject).on("message", (progress: SqlProgress) => {
        clearTimeout(timer);
        if ("faults" in progress) return resolve(progress.faults);
        timer = setTimeout(() => {
          this.close();
          resolve([
            { ...progress.running, message: `this statement ran for over ${maximumStatementSeconds} s` },
          ]);
        }, maximumStatementSeconds * 1000);
      });
      worker.postMessage(files);
    }).finally(() => {
      clearTimeout(timer);
      worker.removeAllListeners("message").removeAllListeners("error");
    });
  }

  /** `warm` opens the database even if the answer is known, so that the next check is quick. */
  async check(outputs: Output[], warm: boolean): Promise<Problem[]> {
    const files = outputs.filter(({ path }) => path.endsWith(".sql"));
    const texts = files.map(({ text }) => text);
    if (files.length === 0) return [];
    const cache = new Cache<SqlFault[]>(this.root, "sql");
    if (warm && !this.#database) await this.#run(texts);
    const faults = await cache.obtain(digest(...texts), () => this.#run(texts));
    cache.save();
    return faults.map(({ file, offset, message }) => {
      const lines = texts[file].slice(0, offset).split("\n");
      return problemAt(originOf(files[file], lines.length, (lines.at(-1) ?? "").length + 1), "sql", message);
    });
  }

  close(): void {
    void this.#database?.worker.terminate();
    this.#database = undefined;
  }
}
