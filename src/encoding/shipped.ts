import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The path of a built worker or asset in dist/, whether this code runs bundled or from its source. */
export function shippedFile(name: string): string {
  const beside = new URL(name, import.meta.url);
  return fileURLToPath(existsSync(beside) ? beside : new URL(`../../dist/${name}`, import.meta.url));
}
