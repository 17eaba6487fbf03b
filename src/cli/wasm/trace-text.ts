import { isUtf8 } from "node:buffer";
import type { Trace, TraceStep, TraceWrite } from "../../generated/dev/trace.ts";

const shownBytes = 200;

/** Text as text, with any other byte escaped, as the keys of cw-storage-plus need; anything else as hex. */
function showBytes(bytes: Buffer, size = bytes.length): string {
  const start = bytes.subarray(0, shownBytes);
  const more = size > start.length ? `... (${size} bytes)` : "";
  const text = start.toString(isUtf8(start) ? "utf8" : "latin1");
  if (!/[ -~]{3}/.test(text) || (!isUtf8(start) && !/[ -~]{8}/.test(text)))
    return `0x${start.toString("hex")}${more}`;
  const other = isUtf8(start) ? /\p{Cc}/gu : /[^ -~]/g;
  return (
    text.replace(other, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`) + more
  );
}

function writeLine({ store, contract, key, value, size }: TraceWrite): string {
  const place = `${contract ? "" : `${store}: `}${showBytes(Buffer.from(key, "hex"))}`;
  return value === null
    ? `delete ${place}`
    : `write ${place} = ${showBytes(Buffer.from(value, "base64"), size)}`;
}

function addStep(lines: string[], step: TraceStep, indent: string, isUndone: boolean): void {
  const add = (depth: string, text: string): number => lines.push(depth + text.replaceAll("\n", "\\n"));
  const inner = `${indent}  `;
  // A failed transaction still pays its fee.
  const undone = isUndone || (step.error !== undefined && step.kind !== "transaction");
  add(indent, `${step.kind} ${step.label} [gas ${step.gas_used}]`);
  for (const text of step.debug) add(inner, `debug: ${text}`);
  for (const write of step.writes) add(inner, writeLine(write) + (undone ? " (undone)" : ""));
  for (const child of step.steps) addStep(lines, child, inner, isUndone || step.error !== undefined);
  // An error that only passed through shows once, where it began.
  if (step.error !== undefined && step.error !== step.steps.at(-1)?.error) add(inner, `error: ${step.error}`);
}

export function traceLines({ root, height, code, codespace, gas_wanted, truncated }: Trace): string[] {
  const lines: string[] = [];
  addStep(lines, root, "", false);
  if (truncated) lines.push("later writes and debug output are left out");
  const outcome = code === 0 ? "succeeded" : `failed with ${codespace}/${code}`;
  lines.push(`${outcome} at height ${height}, using ${root.gas_used} of ${gas_wanted} gas`);
  return lines;
}
