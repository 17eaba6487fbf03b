import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const weftProgram = fileURLToPath(new URL("../../dist/weft.cjs", import.meta.url));

/** Splits a command line at spaces, keeping what is in single or double quotes together. */
export const splitWords = (line) =>
  [...line.matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)].map(
    ([, single, double, bare]) => single ?? double ?? bare,
  );

/** Starts a program. `finished` gives its `code`, `stdout`, `stderr` and both together as `output`. */
export function launch(program, words, { input, ...options } = {}) {
  const child = spawn(program, words, options);
  const text = { stdout: "", stderr: "", output: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (chunk) => {
      text[stream] += chunk;
      text.output += chunk;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  const finished = once(child, "close").then(([code, signal]) => ({ ...text, code: code ?? signal }));
  const stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return finished;
  };
  return { child, text, finished, stop };
}

export const launchWeft = (words, options) => launch(process.execPath, [weftProgram, ...words], options);

/** The JSON line that a node prints once it serves. */
export async function announcement({ child, finished }) {
  const line = once(createInterface({ input: child.stdout }), "line").then(([first]) => JSON.parse(first));
  const early = finished.then(({ code, output }) =>
    Promise.reject(new Error(`it ended with ${code}: ${output}`)),
  );
  early.catch(() => {});
  return Promise.race([line, early]);
}
