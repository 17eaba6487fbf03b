import { Node, type SourceFile } from "ts-morph";
import type { Finding } from "./imports.ts";

const stateMachine = /^src\/(app|modules|vm|store)\//;

/** The results of these are exact on every machine. */
const exactMath = "min|max|abs|sign|floor|ceil|trunc|imul|clz32";

/** Each pattern is tried on a name, with the name of its owner if it has one: "Date.now". */
const forbidden: [what: string, pattern: RegExp][] = [
  [
    "the clock",
    /^(wallClock|Date\.now|performance\.\w+|process\.(hrtime|uptime)|Temporal\.Now|set(Timeout|Interval))$/,
  ],
  ["randomness", /(^|\.)(random(Bytes|Int|UUID|Fill|FillSync|SecretKey)|getRandomValues)$|^Math\.random$/],
  ["the locale", /^Intl\.|\.(toLocale\w+|localeCompare)$/],
  ["the time zone", /\.(get(FullYear|Month|Date|Day|Hours|Minutes|TimezoneOffset)|to(Date|Time)String)$/],
  [
    "floating point",
    new RegExp(`(^|\\.)parseFloat$|\\.to(Fixed|Precision|Exponential)$|^Math\\.(?!(${exactMath})$)`),
  ],
];

/** A comment on or above the line that says why its result is never hashed, or is the same everywhere. */
const exemption = /\/\/ deterministic: \S/;

function nameOf(node: Node): string | undefined {
  if (Node.isPropertyAccessExpression(node)) {
    return `${/\w*$/.exec(node.getExpression().getText().slice(-40))?.[0]}.${node.getName()}`;
  }
  if (Node.isImportSpecifier(node)) return node.getName();
  const callee = Node.isCallExpression(node) ? node.getExpression() : undefined;
  return Node.isIdentifier(callee) ? callee.getText() : undefined;
}

function dependenceOf(node: Node): string | undefined {
  if (Node.isNumericLiteral(node))
    return Number.isInteger(node.getLiteralValue()) ? undefined : "floating point";
  if (
    (Node.isNewExpression(node) || Node.isCallExpression(node)) &&
    node.getExpression().getText() === "Date"
  ) {
    const count = Node.isNewExpression(node) ? node.getArguments().length : 0;
    return count === 1 ? undefined : count === 0 ? "the clock" : "the time zone";
  }
  const name = nameOf(node);
  return name && forbidden.find(([, pattern]) => pattern.test(name))?.[0];
}

export function checkDeterminism(path: string, file: SourceFile): Finding[] {
  if (!stateMachine.test(path)) return [];
  const lines = ["", ...file.getFullText().split("\n")];
  const findings: Finding[] = [];
  file.forEachDescendant((node) => {
    const what = dependenceOf(node);
    if (!what) return;
    const line = node.getStartLineNumber();
    if (exemption.test(lines[line - 1] + lines[line])) return;
    findings.push({ node, message: `the state machine must not depend on ${what}` });
  });
  return findings;
}
