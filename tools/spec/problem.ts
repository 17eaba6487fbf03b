/** A place in a file of the project. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Problem extends Place {
  severity: "error" | "warning";
  /** What found it: "markdown", "protobuf", "link" and so on. */
  kind: string;
  message: string;
}

export function problemAt({ file, line, column }: Place, kind: string, message: string): Problem {
  return { file, line, column, severity: "error", kind, message };
}

export const warningAt = (place: Place, kind: string, message: string): Problem => ({
  ...problemAt(place, kind, message),
  severity: "warning",
});

export const startOf = (file: string): Place => ({ file, line: 1, column: 1 });

export const hasErrors = (problems: Problem[]): boolean =>
  problems.some(({ severity }) => severity === "error");

export const compareText = (left: string, right: string): number =>
  Number(left > right) - Number(left < right);

/** In reading order, each once: a chunk used twice would repeat its mistakes. */
export function sortProblems(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()].sort(
    (left, right) =>
      compareText(left.file, right.file) || left.line - right.line || left.column - right.column,
  );
}

export function formatProblem({ file, line, column, severity, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

/** A workflow command, which GitHub shows beside the line in a pull request. */
export function formatAnnotation({ file, line, column, severity, kind, message }: Problem): string {
  const text = message.replace(/[%\r\n]/g, encodeURIComponent);
  const path = file.replace(/[%\r\n:,]/g, encodeURIComponent);
  return `::${severity} file=${path},line=${line},col=${column},title=${kind}::${text}`;
}

export function printProblems(problems: Problem[]): void {
  for (const problem of sortProblems(problems)) console.error(formatProblem(problem));
}

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function describeProblems(problems: Problem[]): string {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  return problems.length === 0
    ? "No problems"
    : `${count(errors, "error")}, ${count(problems.length - errors, "warning")}`;
}
