import { chain } from "../chain.js";
import { tag } from "../dom.js";
import { rpc } from "../node.js";
import { disclosure, empty, later } from "./layout.js";
import { table } from "./tables.js";
import { bytesOfBase64, bytesOfHex, code, counted, muted, number, readable } from "./text.js";
import { listOf, longText } from "./values.js";

const writeColumns = [
  ["Store", ({ store, contract }) => (contract ? "contract" : store)],
  ["Key", ({ key }) => code(readable(bytesOfHex(key)))],
  [
    "Value",
    ({ value }) =>
      value === null ? muted("deleted") : tag("code", longText(readable(bytesOfBase64(value)))),
  ],
];

function stepOf(step, isUndone) {
  const failed = step.error !== undefined;
  // A failed transaction still pays its fee.
  const undone = isUndone || (failed && step.kind !== "transaction");
  const writes = `${counted(step.writes.length, "write")}${undone ? ", undone" : ""}`;
  return tag(
    failed ? "div.step.failed" : "div.step",
    tag("div.line", tag("b", step.kind), code(step.label), muted(`${number(step.gas_used)} gas`)),
    listOf(step.debug, (text) => tag("pre.debug", text)),
    step.writes.length > 0 && disclosure(writes, () => table(writeColumns, step.writes)),
    listOf(step.steps, (child) => stepOf(child, isUndone || failed)),
    // An error that only passed through shows once, where it began.
    failed && step.error !== step.steps.at(-1)?.error && tag("pre.error", step.error),
  );
}

export function traceOf(hash) {
  if (!chain.development)
    return empty("Only a development chain traces its transactions. Start one with:", "dev");
  return later(async () => {
    const { root, truncated } = await rpc("dev_trace", { hash });
    return tag(
      "div.trace",
      stepOf(root, false),
      truncated && muted("Later writes and debug output are left out."),
    );
  });
}
