import { UserError } from "../../encoding/user-error.ts";
import { defaultLimits } from "../../generated/oracle/worker-constants.ts";
import { checkMachine } from "../../oracle/check.ts";
import { withEvaluation } from "../../oracle/evaluation.ts";
import { type Machine, readMachine } from "../../oracle/machine.ts";
import { readCodeFile } from "../../oracle/machine-file.ts";
import { printNote } from "../output.ts";

/** Reads and checks a machine. Its problems are listed, and then refused. */
export async function readSoundMachine(path: string): Promise<{ machine: Machine; ntriples: string }> {
  const { quads, ntriples } = await readCodeFile(path);
  const machine = readMachine(quads);
  const problems = await withEvaluation(defaultLimits, (evaluation) => checkMachine(machine, evaluation));
  if (problems.length === 0) return { machine, ntriples };
  if (problems.length === 1) throw new UserError(`${path}: ${problems[0]}`);
  for (const problem of problems) printNote(`${path}: ${problem}`);
  throw new UserError(`${path} has ${problems.length} problems`);
}
