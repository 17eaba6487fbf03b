#!/usr/bin/env node
import { Command } from "commander";
import { UserError } from "../../src/encoding/user-error.ts";
import { formatProblem, hasErrors, sortProblems } from "./problem.ts";
import { tangle, writeOutputs } from "./tangle/tangle.ts";

const program = new Command("weft-spec").description("Tangle, check and trace specifications that run");

program
  .command("tangle")
  .description("write the specs' blocks, and the code generated from them, to src/generated")
  .action(async () => {
    const tangled = await tangle(process.cwd());
    for (const problem of sortProblems(tangled.problems)) console.error(formatProblem(problem));
    if (hasErrors(tangled.problems)) throw new UserError("nothing was written");
    const { written, removed } = writeOutputs(tangled);
    console.log(`${tangled.outputs.length} files: ${written.length} written, ${removed.length} removed`);
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(`weft-spec: ${error.message}`);
  process.exitCode = 1;
}
