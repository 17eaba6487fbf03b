// Runs public test files against the readers and the chain's checks: npm run test:conformance -- DIR
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf } from "../../src/encoding/user-error.ts";
import type { Case } from "./case.ts";
import { canonicalCases, syntaxCases } from "./n-triples.ts";
import { geometryCases } from "./wkb.ts";

const suites: [index: string, source: string, load: (path: string) => Promise<Case[]>][] = [
  ["n-triples/manifest.ttl", "w3c/rdf-tests, rdf/rdf11/rdf-n-triples", syntaxCases],
  ["n-triples-canonical/manifest.ttl", "w3c/rdf-tests, rdf/rdf12/rdf-n-triples/c14n", canonicalCases],
  ["wkb/testdata.json", "cschwarz/wkx, test", geometryCases],
];

async function runSuite(name: string, cases: readonly Case[]): Promise<boolean> {
  const outcomes = new Map<string, number>();
  for (const { name, run } of cases) {
    const outcome = await run().catch((error) => {
      console.log(`FAILED ${name}: ${messageOf(error)}`);
      return "FAILED";
    });
    outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
  }
  const passed = cases.length - (outcomes.get("FAILED") ?? 0);
  const details = [...outcomes].map(([outcome, count]) => `${count} ${outcome}`).join(", ");
  console.log(`${name}: ${passed} of ${cases.length} pass (${details})`);
  return cases.length > 0 && passed === cases.length;
}

// npm runs a script in the package's folder, wherever it was called.
const folder = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? ".");
const missing = suites.filter(([index]) => !existsSync(join(folder, index)));
if (missing.length > 0) {
  console.error(`Usage: npm run test:conformance -- DIR\n${folder} lacks:`);
  for (const [index, source] of missing)
    console.error(`  ${index}, with the files beside it (from ${source})`);
  process.exit(2);
}
for (const [index, , load] of suites) {
  if (!(await runSuite(index.split("/")[0], await load(join(folder, index))))) process.exitCode = 1;
}
