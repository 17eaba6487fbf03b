import { createReadStream, existsSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Attachment, Envelope, Pickle, TestCase } from "@cucumber/messages";
import { UserError } from "../../../src/encoding/user-error.ts";
import { scenarioKey } from "../source/features.ts";

/** From best to worst. */
const outcomes = ["passed", "skipped", "pending", "undefined", "ambiguous", "failed"] as const;
export type Outcome = (typeof outcomes)[number];

export interface Result {
  outcome: Outcome;
  /** The step that did not pass, and why. */
  message?: string;
  /** The rpcs that the node ran: "/cosmos.bank.v1beta1.Msg/Send". */
  rpcs: string[];
  /** The errors that the node returned: "sdk/5". */
  errors: string[];
}

export const isFailure = (result?: Result): boolean => outcomes.indexOf(result?.outcome ?? "passed") > 1;

const evidenceType = "application/vnd.weft.evidence+json";

function addEvidence(result: Result, { body, contentEncoding }: Attachment): void {
  const { rpcs = [], errors = [] } = JSON.parse(contentEncoding === "BASE64" ? atob(body) : body);
  result.rpcs.push(...rpcs);
  result.errors.push(...errors);
}

/** Follows a stream of Cucumber messages, in which each thing refers to earlier ones by id. */
class Run {
  readonly results = new Map<string, Result>();
  readonly #pickles = new Map<string, Pickle>();
  readonly #cases = new Map<string, TestCase>();
  readonly #started = new Map<string | undefined, { testCase?: TestCase; pickle?: Pickle; result: Result }>();

  read(envelope: Envelope): void {
    const { pickle, testCase, testCaseStarted, attachment, testStepFinished, testCaseFinished } = envelope;
    if (pickle) this.#pickles.set(pickle.id, pickle);
    if (testCase) this.#cases.set(testCase.id, testCase);
    if (testCaseStarted) {
      const testCase = this.#cases.get(testCaseStarted.testCaseId);
      const result: Result = { outcome: "passed", rpcs: [], errors: [] };
      this.#started.set(testCaseStarted.id, {
        testCase,
        pickle: this.#pickles.get(testCase?.pickleId ?? ""),
        result,
      });
    }

    const started = this.#started.get(
      (attachment ?? testStepFinished ?? testCaseFinished)?.testCaseStartedId,
    );
    if (!started?.pickle) return;
    const { result } = started;
    if (attachment?.mediaType === evidenceType) addEvidence(result, attachment);
    if (testStepFinished) {
      const { status, message } = testStepFinished.testStepResult;
      const outcome = outcomes.find((name) => name === status.toLowerCase()) ?? "failed";
      if (outcomes.indexOf(outcome) <= outcomes.indexOf(result.outcome)) return;
      const stepId = started.testCase?.testSteps.find(
        ({ id }) => id === testStepFinished.testStepId,
      )?.pickleStepId;
      const step = started.pickle.steps.find(({ id }) => id === stepId)?.text ?? "a hook";
      Object.assign(result, {
        outcome,
        message: [`${outcome}: ${step}`, message].filter(Boolean).join("\n"),
      });
    }
    if (testCaseFinished && !testCaseFinished.willBeRetried) {
      // Two scenarios of the same text share a key, and the worse result stands.
      const key = scenarioKey(started.pickle);
      if (!isFailure(this.results.get(key))) this.results.set(key, result);
    }
  }
}

/** The result of each scenario that finished, by its key. */
export async function readResults(path: string): Promise<Map<string, Result>> {
  const run = new Run();
  if (!existsSync(path)) return run.results;
  let number = 0;
  try {
    for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
      number++;
      if (line.trim()) run.read(JSON.parse(line.trim()));
    }
  } catch {
    throw new UserError(`${path}:${number}: this is not a Cucumber message; run "weft-spec test" again`);
  }
  return run.results;
}
