// From a request on the chain to its result, which is the same for every honest oracle.
import type { Connection } from "../client/connection.ts";
import { ledgerQuads } from "../client/ledger-quads.ts";
import { canonicalDataset } from "../client/rdf/canonical-form.ts";
import { parseRdf } from "../client/rdf/read-rdf.ts";
import { binaryToText, textToBinary } from "../encoding/binary.ts";
import { decodeText } from "../encoding/text-file.ts";
import { timeFromWire } from "../encoding/time.ts";
import { maximumResultBytes } from "../generated/oracle/constants.ts";
import { faultResult } from "../generated/oracle/worker-constants.ts";
import { Query as ContractQuery } from "../generated/weft/contract/v1/query_pb.ts";
import { Query as DataQuery } from "../generated/weft/data/v1/query_pb.ts";
import { Query as OracleQuery } from "../generated/weft/oracle/v1/query_pb.ts";
import { FunctionKind, type OracleFunction, type Request } from "../generated/weft/oracle/v1/types_pb.ts";
import { blamingCode, CodeFault, type Evaluation, type Occasion, requestTriples } from "./evaluation.ts";
import { readMachine } from "./machine.ts";
import { checkQuery } from "./sparql.ts";
import { step, transitionText } from "./step.ts";

export interface Outcome {
  readonly result: string;
  /** What was wrong with the code, for the log alone. */
  readonly fault?: string;
}

export async function runQuery(
  code: Uint8Array,
  occasion: Occasion,
  evaluation: Evaluation,
): Promise<string> {
  const query = await blamingCode(() => checkQuery(decodeText(code, "the function")));
  const { time } = occasion;
  return evaluation.with(requestTriples(occasion), async () => {
    if (query.form === "ASK") return `${await evaluation.ask(query, time)}`;
    if (query.form === "CONSTRUCT") {
      const quads = await evaluation.construct(query, time);
      return blamingCode(() => canonicalDataset(quads));
    }
    const [names, ...rows] = await evaluation.select(query, time);
    return `${[names, ...rows.map(textToBinary).sort().map(binaryToText)].join("\n")}\n`;
  });
}

async function run(connection: Connection, request: Request, evaluation: Evaluation): Promise<string> {
  const { height, requester, input } = request;
  const answer = await connection.query(OracleQuery.method.function, { id: request.functionId });
  const { kind, code, curator } = answer.function as OracleFunction;
  for await (const nquads of ledgerQuads(connection, height)) await evaluation.engine.add(nquads);
  const occasion = { time: timeFromWire(request.time), requester, input };
  if (kind === FunctionKind.SPARQL) {
    return runQuery((await connection.query(DataQuery.method.raw, { id: code })).data, occasion, evaluation);
  }
  const graph = async (id = "") => id && (await connection.query(DataQuery.method.graph, { id })).ntriples;
  const { contract } = await connection.query(
    ContractQuery.method.contract,
    { address: curator },
    { height },
  );
  const machine = readMachine(await parseRdf(await graph(code), "n-triples", code));
  const { transition } = await step(
    machine,
    await graph(contract?.state),
    { ...occasion, contract: curator },
    evaluation,
  );
  return transitionText(transition);
}

/** Throws for what is this machine's own trouble, such as a limit or a node that is down. */
export async function compute(
  connection: Connection,
  request: Request,
  evaluation: Evaluation,
): Promise<Outcome> {
  try {
    const result = await run(connection, request, evaluation);
    if (Buffer.byteLength(result) <= maximumResultBytes) return { result };
    return { result: faultResult, fault: `the result has over ${maximumResultBytes} bytes` };
  } catch (error) {
    if (error instanceof CodeFault) return { result: faultResult, fault: error.message };
    throw error;
  }
}
