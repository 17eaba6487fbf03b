// CometBFT's query language, for searches and subscriptions. See specs/node/rpc.md.
import { parseTime } from "../encoding/time-text.ts";
import { Refusal } from "./refusal.ts";

const longestQuery = 512;

export interface Condition {
  /** `type.key` */
  readonly tag: string;
  readonly operator: string;
  /** The quoted text or the number, as it was written. */
  readonly operand: string;
  /** Whether only the operand's own text matches. */
  readonly exact: boolean;
  matches(value: string): boolean;
}

/** How a value orders against the operand, or undefined if it is not of the operand's kind. */
type Comparison = (value: string) => number | undefined;

const order = <Value>(left: Value, right: Value): number => (left < right ? -1 : left > right ? 1 : 0);

/** The number with which a text starts, so that "10uxrn" is 10. Digits stay text, whatever their count. */
function leadingNumber(text: string): [whole: string, fraction: string] | undefined {
  const match = /^(\d+)(?:\.(\d+))?/.exec(text);
  return match ? [match[1], match[2] ?? ""] : undefined;
}

function againstNumber(operand: string): Comparison {
  const [whole, fraction = ""] = operand.split(".");
  return (value) => {
    const number = leadingNumber(value);
    if (!number) return undefined;
    const aligned = (before: string, after: string): string =>
      before.padStart(Math.max(whole.length, number[0].length), "0") +
      after.padEnd(Math.max(fraction.length, number[1].length), "0");
    return order(aligned(...number), aligned(whole, fraction));
  };
}

function againstTime(operand: string, suffix: string): Comparison | undefined {
  const time = parseTime(operand + suffix);
  if (time === undefined) return undefined;
  return (value) => {
    const parsed = parseTime(value + suffix);
    return parsed === undefined ? undefined : order(parsed, time);
  };
}

const accepted: Record<string, readonly number[]> = {
  "=": [0],
  "<": [-1],
  "<=": [-1, 0],
  ">": [1],
  ">=": [0, 1],
};

const conditionPattern =
  /\s*([\p{L}\p{N}_][\p{L}\p{N}_.-]*)(?:\s+(EXISTS)|\s*(<=|>=|<|>|=|(?<=\s)CONTAINS)\s*(?:'([^']*)'|(\d+(?:\.\d+)?)|(DATE|TIME)\s+(\S+)))(\s*$|\s*(?<![\p{L}\p{N}])AND\s)/uy;

function compile(match: RegExpExecArray): Condition | undefined {
  const [, tag, exists, operator = exists, text, number, timeKind, time] = match;
  const base = { tag, operator, operand: text ?? number ?? "", exact: false };
  if (exists) return { ...base, matches: () => true };
  if (text !== undefined) {
    if (operator === "=") return { ...base, exact: true, matches: (value) => value === text };
    return operator === "CONTAINS" ? { ...base, matches: (value) => value.includes(text) } : undefined;
  }
  const compare = number ? againstNumber(number) : againstTime(time, timeKind === "DATE" ? "T00:00:00Z" : "");
  if (!compare || operator === "CONTAINS") return undefined;
  return { ...base, matches: (value) => accepted[operator].includes(compare(value) ?? Number.NaN) };
}

export function parseQuery(query: string): Condition[] {
  if (query.length > longestQuery)
    throw new Refusal(`maximum query length exceeded: at most ${longestQuery} characters`);
  const conditions: Condition[] = [];
  for (let offset = 0; ; offset = conditionPattern.lastIndex) {
    conditionPattern.lastIndex = offset;
    const match = conditionPattern.exec(query);
    const condition = match && compile(match);
    if (!condition) {
      throw new Refusal(
        `failed to parse query: offset ${offset}: expected conditions such as transfer.sender='text' or tx.height>=5, joined by AND`,
      );
    }
    conditions.push(condition);
    if (match[8].trim() === "") return conditions;
  }
}

/** The lowest and highest whole numbers that the conditions on one tag could allow. */
export function bounds(conditions: readonly Condition[], lowest: number, highest: number): [number, number] {
  let [from, to] = [lowest, highest];
  for (const { operator, operand } of conditions) {
    const value = Number.parseFloat(operand);
    if (Number.isNaN(value)) continue;
    if (["=", ">", ">="].includes(operator)) from = Math.max(from, Math.floor(value));
    if (["=", "<", "<="].includes(operator)) to = Math.min(to, Math.ceil(value));
  }
  return [from, to];
}
