const wildcard = "...";

const meaningful = (lines: string[]) => lines.map((line) => line.trim()).filter(Boolean);

function patternOf(expected: string): { pattern: RegExp; names: string[] } {
  const names: string[] = [];
  const source = expected.split(/(\.\.\.|<[A-Z][A-Z\d_]*>)/).map((part, index) => {
    if (index % 2 === 0) return part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+");
    if (part === wildcard) return ".*?";
    names.push(part.slice(1, -1));
    return "([^\\s\"',]+)";
  });
  return { pattern: new RegExp(`^${source.join("")}$`), names };
}

/** The values that the expected lines capture, or nothing if the output does not match them. */
export function matchOutput(
  expectedLines: string[],
  output: string,
): [name: string, value: string][] | undefined {
  const expected = meaningful(expectedLines);
  const actual = meaningful(output.split("\n"));
  if (expected.length === 0) return [];

  // For each number of output lines that the expected lines so far can account for, what they captured.
  let reached = new Map<number, [string, string][]>([[0, []]]);
  for (const line of expected) {
    const next = new Map<number, [string, string][]>();
    const { pattern, names } = patternOf(line);
    for (const [position, captured] of reached) {
      if (line === wildcard) {
        for (let end = position; end <= actual.length && !next.has(end); end++) next.set(end, captured);
        continue;
      }
      const match = position < actual.length && pattern.exec(actual[position]);
      if (match)
        next.set(position + 1, [
          ...captured,
          ...names.map((name, index): [string, string] => [name, match[index + 1]]),
        ]);
    }
    reached = next;
  }
  return reached.get(actual.length);
}
