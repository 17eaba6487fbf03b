// SPARQL on which every oracle gets the same answer.
import sparqljs from "sparqljs";
import { namespaces, typed } from "../encoding/rdf/terms.ts";
import { formatTime } from "../encoding/time-text.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { maximumQueryBytes, maximumQueryDepth } from "../generated/oracle/worker-constants.ts";

export type QueryForm = "SELECT" | "ASK" | "CONSTRUCT";

export interface CheckedQuery {
  readonly form: QueryForm;
  /** The whole query, with NOW() fixed. */
  at(time: bigint): string;
}

const knownPrefixes = Object.entries(namespaces)
  .map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>`)
  .join(" ");

/** NOW(), or a comment, IRI, string or name, in which those letters mean nothing. */
const token =
  /(NOW\s*\(\s*\))|#[^\r\n]*|<[^\s<>"{}|^`]*>|"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\.|[?$]?[\w:]+/gis;

const fixNow = (text: string, time: bigint): string =>
  text.replace(token, (found, now) => (now ? `(${typed(formatTime(time), "dateTime")})` : found));

const unsteady: Readonly<Record<string, string>> = {
  rand: "RAND() is random",
  uuid: "UUID() is random",
  struuid: "STRUUID() is random",
  bnode: "BNODE() is random",
  now: "NOW() needs a space before it to be fixed",
  sample: "SAMPLE picks any row; use MIN or MAX",
  group_concat: "GROUP_CONCAT joins rows in any order",
};

type Node = Readonly<Record<string, unknown>>;

function ordersEveryColumn({ queryType, variables, order = [] }: sparqljs.SelectQuery): boolean {
  const keys = order.map(({ expression }) => ("termType" in expression ? expression.value : undefined));
  return (
    queryType === "SELECT" &&
    variables.every((column) => keys.includes("variable" in column ? column.variable.value : column.value))
  );
}

function problemOf(node: Node): string | undefined {
  if (node.type === "service") return "SERVICE reads what is not on the ledger";
  if (node.reduced) return "REDUCED drops any number of repeated rows; use DISTINCT";
  if (node.limit !== undefined || node.offset !== undefined) {
    if (ordersEveryColumn(node as unknown as sparqljs.SelectQuery)) return undefined;
    return "LIMIT and OFFSET keep any rows, unless they are in a SELECT with an ORDER BY of all its variables";
  }
  if (node.type === "functionCall") {
    const { value } = node.function as { value: string };
    return value.startsWith(namespaces.xsd) ? undefined : `<${value}> is no function of standard SPARQL`;
  }
  const name = node.operator ?? node.aggregation;
  return typeof name === "string" ? unsteady[name.toLowerCase()] : undefined;
}

function findProblems(node: unknown, problems: Set<string>, depth: number): void {
  if (typeof node !== "object" || node === null) return;
  if (depth > maximumQueryDepth) throw new UserError("the query is nested too deeply");
  const problem = "type" in node ? problemOf(node as Node) : undefined;
  if (problem) problems.add(problem);
  for (const child of Object.values(node)) findProblems(child, problems, depth + 1);
}

function parse(head: string, text: string): sparqljs.SparqlQuery {
  try {
    return new sparqljs.Parser().parse(fixNow(head + text, 0n));
  } catch (error) {
    const { hash } = error as { hash?: { line: number; text: string } };
    if (!hash) throw new UserError(`not valid SPARQL: ${messageOf(error).slice(0, 200)}`);
    const line = hash.line + 2 - head.split("\n").length;
    const place = line > 0 ? `line ${line} of the query` : "the prologue";
    throw new UserError(
      `not valid SPARQL: unexpected ${hash.text ? `"${hash.text.slice(0, 40)}"` : "end"} in ${place}`,
    );
  }
}

/** Throws a UserError that names the mistake, or every source of non-determinism. */
export function checkQuery(text: string, prologue = ""): CheckedQuery {
  if (Buffer.byteLength(prologue + text) > maximumQueryBytes) {
    throw new UserError(`a query has at most ${maximumQueryBytes} bytes`);
  }
  const head = `${knownPrefixes} ${prologue}\n`;
  const query = parse(head, text);
  if (query.type !== "query" || query.queryType === "DESCRIBE") {
    throw new UserError("only SELECT, ASK and CONSTRUCT queries can be run");
  }
  const problems = new Set<string>();
  findProblems(query, problems, 0);
  if (problems.size > 0) throw new UserError(`not deterministic: ${[...problems].join("; ")}`);
  return { form: query.queryType, at: (time) => fixNow(head + text, time) };
}
