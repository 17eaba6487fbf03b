import { posix } from "node:path";
import { messageOf } from "../../../src/encoding/user-error.ts";
import { type Problem, problemAt } from "../problem.ts";
import { type Output, originOf } from "../tangle/output.ts";

const formats: Record<string, string> = {
  ".ttl": "Turtle",
  ".trig": "TriG",
  ".nt": "N-Triples",
  ".nq": "N-Quads",
};
const maximumErrors = 20;
const endsStatement = (line: string) => /\.\s*(#[^>"]*)?$/.test(line) && !/^\s*#/.test(line);

export async function checkTurtle(outputs: Output[]): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const output of outputs) {
    const format = formats[posix.extname(output.path)];
    if (!format) continue;
    const { Parser } = await import("n3");
    const lines = output.text.trimEnd().split("\n");
    // The parser stops at a mistake, so the faulty statement is blanked and the rest read again.
    for (let count = 0; count < maximumErrors; count++) {
      try {
        new Parser({ format }).parse(lines.join("\n"));
        break;
      } catch (error) {
        const { line = 1, token } =
          (error as { context?: { line?: number; token?: { start?: number } } }).context ?? {};
        const message = messageOf(error).replace(/ on line \d+\.$/, "");
        problems.push(problemAt(originOf(output, line, (token?.start ?? 0) + 1), "turtle", message));
        const first = lines.findLastIndex((text, index) => index < line - 1 && endsStatement(text)) + 1;
        const last = lines.findIndex((text, index) => index >= line - 1 && endsStatement(text));
        if (last < 0 || lines.slice(first, last + 1).some((text) => /^\s*@?prefix\b/i.test(text))) break;
        lines.fill("", first, last + 1);
      }
    }
  }
  return problems;
}
