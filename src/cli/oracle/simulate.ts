import { createRegistry, type JsonObject } from "@bufbuild/protobuf";
import { decodeBech32, encodeBech32 } from "../../encoding/address.ts";
import { fromBinary } from "../../encoding/binary.ts";
import { formatCoins, type WireCoin } from "../../encoding/coins.ts";
import { contentUri } from "../../encoding/content-id.ts";
import { stringifyJson } from "../../encoding/json-text.ts";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { iri, term } from "../../encoding/rdf/terms.ts";
import { timeFromWire } from "../../encoding/time.ts";
import { formatTime, parseTime } from "../../encoding/time-text.ts";
import { UserError } from "../../encoding/user-error.ts";
import { wallClock } from "../../encoding/wall-clock.ts";
import { type Action, TransitionSchema } from "../../generated/weft/contract/v1/types_pb.ts";
import { DataKind } from "../../generated/weft/data/v1/types_pb.ts";
import { contractAddress } from "../../modules/contract/records.ts";
import { type Evaluation, type Occasion, withEvaluation } from "../../oracle/evaluation.ts";
import { readMemoryFile } from "../../oracle/machine-file.ts";
import { simulate } from "../../oracle/simulation.ts";
import type { Step } from "../../oracle/step.ts";
import { naming, refuse } from "../arguments.ts";
import type { Flags } from "../flags.ts";
import { printLine, printNote } from "../output.ts";
import { readRdfContent } from "../registry/content-flags.ts";
import { limitsOf, parseCount } from "./limits.ts";
import { readSoundMachine } from "./sound-machine.ts";

const mostSteps = 10_000;

/** Adds a claim as the chain would, as the named graph of its URI, which it returns. */
async function addClaim(evaluation: Evaluation, path: string): Promise<string> {
  const { kind, hash, text } = await readRdfContent(path, {});
  if (kind !== DataKind.GRAPH) throw new UserError(`${path} has named graphs, and a claim is one graph`);
  const uri = contentUri(1n, "g", hash);
  await evaluation.engine.add(text.replaceAll(" .\n", () => ` ${iri(uri)} .\n`));
  return uri;
}

const linesOf = (text: string): string[] => text.split("\n").slice(0, -1);

function stepJson({ from, to, time, input, transition }: Step & Occasion, index: number): JsonObject {
  const { state: _, ...effects } = toProtoJson(TransitionSchema, transition, createRegistry()) as JsonObject;
  const memory = linesOf(transition.state);
  return {
    step: index + 1,
    time: formatTime(time),
    input: input ?? null,
    from: from ?? null,
    to,
    ...effects,
    memory,
  };
}

function actionText({ kind }: Action): string {
  const coin = (amount?: WireCoin): string => (amount ? formatCoins([amount]) : "nothing");
  if (kind.case === "create")
    return `create a contract of ${kind.value.code} with ${coin(kind.value.deposit)}`;
  if (kind.case !== "pay" && kind.case !== "mint") return `sign ${kind.value?.trim().replaceAll("\n", " ")}`;
  const { amount, to, from } = kind.value;
  return `${kind.case} ${coin(amount)} to ${to}${from && ` from ${from}`}`;
}

function stepText({ from, to, time, input, transition }: Step & Occasion, index: number): string {
  const { actions, state, nextTransitionTime: next, final } = transition;
  const remembered = linesOf(state).filter((line) => !line.includes(` ${term("xrn", "state")} `));
  const details = [
    ...(input ? [`input ${input}`] : []),
    ...actions.map(actionText),
    ...remembered.map((line) => `memory${line.slice(line.indexOf(" "), -2)}`),
    ...(next ? [`next transition at ${formatTime(timeFromWire(next))}`] : []),
  ];
  const move = `${from === undefined ? "start" : iri(from)} -> ${iri(to)}${final ? ", final" : ""}`;
  return [`Step ${index + 1} at ${formatTime(time)}: ${move}`, ...details].join("\n  ");
}

export async function printSimulation(file: string, flags: Flags): Promise<void> {
  const most = parseCount(flags.steps, "--steps", 1, mostSteps);
  const limits = limitsOf(flags);
  const time =
    flags.time === undefined
      ? wallClock()
      : (parseTime(flags.time) ?? refuse("--time", "a time such as 2030-01-31T12:00:00Z", flags.time));
  const { prefix } = naming("--sender", () => decodeBech32(flags.sender));
  const parties = {
    sender: flags.sender.toLowerCase(),
    contract: encodeBech32(prefix, fromBinary(contractAddress(1n))),
  };
  const { machine } = await readSoundMachine(file);
  const memory = flags.memory === undefined ? "" : await readMemoryFile(flags.memory);

  const steps: (Step & Occasion)[] = [];
  await withEvaluation(limits, async (evaluation) => {
    for (const path of flags.data ?? [])
      await evaluation.engine.add((await readRdfContent(path, { dataset: true })).text);
    const inputs: string[] = [];
    for (const path of flags.input ?? []) inputs.push(await addClaim(evaluation, path));
    try {
      for await (const made of simulate(machine, { memory, time, inputs, ...parties }, evaluation)) {
        if (steps.push(made) < most) continue;
        if (!made.transition.final) printNote(`stopped after step ${most}; --steps allows more`);
        break;
      }
    } catch (error) {
      throw error instanceof UserError
        ? new UserError(`${file}: step ${steps.length + 1}: ${error.message}`)
        : error;
    } finally {
      if (flags.output === "json") printLine(stringifyJson({ steps: steps.map(stepJson) }));
      else for (const [index, made] of steps.entries()) printLine(stepText(made, index));
    }
  });
}
