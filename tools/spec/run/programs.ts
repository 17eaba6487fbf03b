import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { packages } from "../tangle/buf.ts";

/** Node's options for running TypeScript as it is. */
export const withTypeScript = (): string[] => ["--import", pathToFileURL(packages.resolve("tsx")).href];

/** Runs Node with its output shown, and tells whether it succeeded. With a folder, V8 leaves its coverage there. */
export async function runNode(root: string, parameters: string[], coverageFolder?: string): Promise<boolean> {
  // Inside another test run, Node would report to that run instead of to us.
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, NODE_V8_COVERAGE: coverageFolder ?? "" };
  const [code] = await once(
    spawn(process.execPath, parameters, { cwd: root, env, stdio: "inherit" }),
    "exit",
  );
  return code === 0;
}
