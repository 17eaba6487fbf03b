const show = (value: unknown): string => `${JSON.stringify(value)}`.slice(0, 300);

/** Where two JSON values first part, and what each has there. */
export function firstDifference(left: unknown, right: unknown, path = ""): string | undefined {
  if (left === right) return undefined;
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) {
    return `${path.slice(1)}: ${show(left)} against ${show(right)}`;
  }
  for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
    const difference = firstDifference(Reflect.get(left, key), Reflect.get(right, key), `${path}.${key}`);
    if (difference) return difference;
  }
  return undefined;
}
