import { printable, printLine } from "../output.ts";

/** A longer cell pushes only its own row aside. */
const widestColumn = 100;

export function printTable(columns: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [columns, ...rows].map((row) => row.map((cell) => printable(cell).replaceAll("\n", "\\n")));
  const widths = columns.map((_, index) =>
    lines.reduce((width, row) => Math.max(width, Math.min(row[index].length, widestColumn)), 0),
  );
  const format = (row: readonly string[]): string =>
    row
      .map((cell, index) => cell.padEnd(widths[index]))
      .join("  ")
      .trimEnd();
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  printLine(lines.map(format).join("\n"));
}
