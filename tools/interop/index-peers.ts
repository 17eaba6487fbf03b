// Real PostgreSQL, Fuseki and moto, each on loopback and empty at its start.
import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import pg from "pg";
import { peerCache } from "./peers.ts";
import { freePorts, type Program, retry, startProgram } from "./programs.ts";

const run = (program: string, ...words: string[]): string =>
  execFileSync(program, words, { cwd: tmpdir(), encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

/** A peer's folder in the cache, filled first if its list of packages has changed. */
function installed(peer: string, list: string, install: (list: string, folder: string) => void): string {
  const source = fileURLToPath(new URL(`peers/${peer}/${list}`, import.meta.url));
  const folder = join(peerCache, peer);
  const stamp = join(folder, "built-from");
  const wanted = hash("sha256", readFileSync(source));
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return folder;
  process.stderr.write(`installing ${peer}\n`);
  rmSync(folder, { recursive: true, force: true });
  install(source, folder);
  writeFileSync(stamp, wanted);
  return folder;
}

const fusekiFolder = (): string =>
  installed("fuseki", "pom.xml", (list, folder) =>
    run("mvn", "-q", "-B", "-f", list, "dependency:copy-dependencies", `-DoutputDirectory=${folder}`),
  );

const motoFolder = (): string =>
  installed("moto", "requirements.txt", (list, folder) => {
    run("python3", "-m", "venv", folder);
    run(join(folder, "bin", "pip"), "install", "--quiet", "--no-compile", "-r", list);
  });

export interface Server {
  readonly url: string;
  /** Starts it again at the same address. */
  start(): Promise<void>;
  stop(): Promise<void>;
}

async function startServer(
  url: string,
  launch: () => Program,
  answers: () => Promise<unknown>,
  signal?: NodeJS.Signals,
): Promise<Server> {
  let program: Program;
  const start = async (): Promise<void> => {
    program = launch();
    await retry(answers, 180, 100).catch(() => Promise.reject(new Error(`no answer: ${program.log()}`)));
  };
  await start();
  return { url, start, stop: () => program.stop(signal) };
}

/** Its one dataset is in memory, so each start loses it. */
export async function startFuseki(): Promise<Server> {
  const [port] = await freePorts(1);
  const url = `http://127.0.0.1:${port}/ds`;
  const java = ["-XX:TieredStopAtLevel=1", "-cp", join(fusekiFolder(), "*")];
  const fuseki = ["org.apache.jena.fuseki.main.cmds.FusekiMainCmd", "--localhost", "--port", `${port}`];
  const launch = (): Program => startProgram("java", [...java, ...fuseki, "--mem", "/ds"]);
  return startServer(url, launch, () => fetch(url));
}

export async function startMoto(): Promise<Server> {
  const [port] = await freePorts(1);
  const url = `http://127.0.0.1:${port}`;
  const program = join(motoFolder(), "bin", "moto_server");
  const launch = (): Program =>
    startProgram(program, ["-H", "127.0.0.1", "-p", `${port}`], { AWS_EC2_METADATA_DISABLED: "true" });
  return startServer(url, launch, () => fetch(`${url}/moto-api/`));
}

export interface Postgres extends Server {
  /** Makes an empty database and gives its URL. */
  create(name: string): Promise<string>;
  remove(): Promise<void>;
}

export async function queryPostgres(url: string, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  await client.connect();
  return client
    .query(sql)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

export async function startPostgres(): Promise<Postgres> {
  const versions = "/usr/lib/postgresql";
  if (!existsSync(versions)) throw new Error("this needs Debian's packages postgresql and postgis");
  const programs = join(versions, `${Math.max(...readdirSync(versions).map(Number))}`, "bin");
  const folder = mkdtempSync(join(tmpdir(), "weft-postgres-"));
  // PostgreSQL does not run as root.
  const nobody = process.getuid?.() === 0 ? 65_534 : undefined;
  const asUser = nobody ? ["setpriv", `--reuid=${nobody}`, `--regid=${nobody}`, "--clear-groups"] : [];
  if (nobody) chownSync(folder, nobody, nobody);
  const command = (name: string): string[] => [...asUser, join(programs, name), "-D", folder];
  run("env", ...command("initdb"), "-U", "weft", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
  const [port] = await freePorts(1);
  const urlOf = (database: string): string => `postgres://weft:dummy-password@127.0.0.1:${port}/${database}`;
  const url = urlOf("postgres");
  const launch = (): Program =>
    startProgram("env", [...command("postgres"), "-h", "127.0.0.1", "-p", `${port}`, "-k", folder]);
  const server = await startServer(url, launch, () => queryPostgres(url, "SELECT 1"), "SIGINT");
  return {
    ...server,
    create: (name) => queryPostgres(url, `CREATE DATABASE ${name}`).then(() => urlOf(name)),
    remove: () => server.stop().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}
