import { buffer } from "node:stream/consumers";
import type { JsonValue } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { stringifyJson } from "../../encoding/json-text.ts";
import { decodeText } from "../../encoding/text-file.ts";
import { QueryStatusResponseSchema } from "../../generated/weft/index/v1/query_pb.ts";
import { queryForm } from "../../indexer/rdf/query-form.ts";
import type { Cli } from "../cli.ts";
import { addClientFlags } from "../flags.ts";
import { IndexSession } from "../indexes/index-session.ts";
import { rebuild } from "../indexes/rebuild.ts";
import { printTable } from "../indexes/table.ts";
import { printLine, printNote } from "../output.ts";
import { type Action, withSession } from "../session.ts";

const readQuery = async (argument: string): Promise<string> =>
  argument === "-" ? decodeText(await buffer(process.stdin), "standard input") : argument;

async function sql(session: IndexSession, [argument]: string[]): Promise<void> {
  const answer = await session.manage("sql", { query: await readQuery(argument) });
  const { height, current, columns, rows } = answer as {
    height: string;
    current: boolean;
    columns: string[];
    rows: JsonValue[][];
  };
  if (!current) printNote(`note: the index has only reached height ${height}; see "index status"`);
  if (session.printsJson) {
    return session.print(
      rows.map((row) => Object.fromEntries(columns.map((name, index) => [name, row[index]]))),
    );
  }
  const text = (cell: JsonValue): string =>
    typeof cell === "string" ? cell : cell === null ? "" : stringifyJson(cell);
  printTable(
    columns,
    rows.map((row) => row.map(text)),
  );
}

interface Results {
  readonly boolean?: boolean;
  readonly head: { readonly vars: string[] };
  readonly results: { readonly bindings: Record<string, { value: string } | undefined>[] };
}

async function sparql(session: IndexSession, [argument]: string[]): Promise<void> {
  const query = await readQuery(argument);
  const givesGraph = /^(construct|describe)$/.test(queryForm(query));
  const graphFormat = session.printsJson ? "application/ld+json" : "application/n-triples";
  const accept = givesGraph ? graphFormat : "application/sparql-results+json";
  const answer = await session.post("/sparql", query, () => ({
    "content-type": "application/sparql-query",
    accept,
  }));
  if (givesGraph || session.printsJson) return printLine(answer.trimEnd());
  const { boolean, head, results } = JSON.parse(answer) as Results;
  if (boolean !== undefined) return printLine(`${boolean}`);
  printTable(
    head.vars,
    results.bindings.map((row) => head.vars.map((name) => `${row[name]?.value ?? ""}`)),
  );
}

async function status(session: IndexSession): Promise<void> {
  const answer = await session.status();
  if (session.printsJson) return session.printMessage(answer, QueryStatusResponseSchema);
  printLine(`The node is at height ${answer.height}.`);
  if (answer.sinks.length === 0)
    return printLine("No sink is on. For SQL, start the node with --index embedded or --index postgres://…");
  const rows = answer.sinks.map(({ name, height, state, error, percent }) => [
    name,
    `${height}`,
    state === "rebuilding" ? `${state}: ${percent}%` : error ? `${state}: ${error}` : state,
  ]);
  printTable(["sink", "height", "state"], rows);
}

export function define(command: Command, cli: Cli): void {
  const add = (usage: string, summary: string, action: Action<IndexSession>): Command =>
    withSession(
      addClientFlags(command.command(usage).description(summary)),
      (flags) => new IndexSession(cli, flags),
      action,
    );
  const rest = ["--rest <url>", "the node's REST server (default: the port that the node names)"] as const;
  add("sql <query>", "Run a read-only SQL query; - reads it from standard input", sql).option(...rest);
  add("sparql <query>", "Run a SPARQL query; - reads it from standard input", sparql).option(...rest);
  add("status", "Show how far each sink has come", status);
  add("rebuild", "Make the SQL and RDF indexes anew from the node's state and blocks", rebuild)
    .option(...rest)
    .option("--index <database>", "for a stopped node: embedded or postgres://… (default: app.toml's)");
}
