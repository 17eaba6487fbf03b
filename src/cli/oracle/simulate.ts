import { createRegistry, type JsonObject } from "@bufbuild/protobuf";
import { decodeBech32, encodeBech32 } from "../../encoding/address.ts";
import { fromBinary } from "../../encoding/binary.ts";
import { contentUri } from "../../encoding/content-id.ts";
import { stringifyJson } from "../../encoding/json-text.ts";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { iri } from "../../encoding/rdf/terms.ts";
import { formatTime, millisecond, parseTime } from "../../encoding/time-text.ts";
import { UserError } from "../../encoding/user-error.ts";
import { TransitionSchema } from "../../generated/weft/contract/v1/types_pb.ts";
import { DataKind } from "../../generated/weft/data/v1/types_pb.ts";
import { contractAddress } from "../../modules/contract/records.ts";
import { type Evaluation, type Occasion, withEvaluation } from "../../oracle/evaluation.ts";
import { readMemoryFile } from "../../oracle/machine-file.ts";
import { simulate } from "../../oracle/simulation.ts";
import type { Step } from "../../oracle/step.ts";
import { naming, refuse } from "../arguments.ts";
import type { Flags } from "../flags.ts";
import { printLine, printNote, toYaml } from "../output.ts";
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

function stepJson({ from, to, time, input, transition }: Step & Occasion, index: number): JsonObject {
  const { state: _, ...effects } = toProtoJson(TransitionSchema, transition, createRegistry()) as JsonObject;
  const memory = transition.state.split("\n").slice(0, -1);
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

export async function printSimulation(file: string, flags: Flags): Promise<void> {
  const most = parseCount(flags.steps, "--steps", 1, mostSteps);
  const limits = limitsOf(flags);
  const time =
    flags.time === undefined
      ? BigInt(Date.now()) * millisecond
      : (parseTime(flags.time) ?? refuse("--time", "a time such as 2030-01-31T12:00:00Z", flags.time));
  const { prefix } = naming("--sender", () => decodeBech32(flags.sender));
  const parties = {
    sender: flags.sender.toLowerCase(),
    contract: encodeBech32(prefix, fromBinary(contractAddress(1n))),
  };
  const { machine } = await readSoundMachine(file);
  const memory = flags.memory === undefined ? "" : await readMemoryFile(flags.memory);

  const steps: JsonObject[] = [];
  await withEvaluation(limits, async (evaluation) => {
    for (const path of flags.data ?? [])
      await evaluation.engine.add((await readRdfContent(path, { dataset: true })).text);
    const inputs: string[] = [];
    for (const path of flags.input ?? []) inputs.push(await addClaim(evaluation, path));
    try {
      for await (const made of simulate(machine, { memory, time, inputs, ...parties }, evaluation)) {
        if (steps.push(stepJson(made, steps.length)) < most) continue;
        if (!made.transition.final) printNote(`stopped after step ${most}; --steps allows more`);
        break;
      }
    } catch (error) {
      throw error instanceof UserError
        ? new UserError(`${file}: step ${steps.length + 1}: ${error.message}`)
        : error;
    } finally {
      if (steps.length > 0) printLine(flags.output === "json" ? stringifyJson({ steps }) : toYaml({ steps }));
    }
  });
}
