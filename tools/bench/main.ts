// `npm run bench [-- NAME...]` runs tools/bench/*.bench.ts and prints one Markdown table.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { type Figure, tableHead, tableRow } from "./figure.ts";

const benchmarks = readdirSync(new URL(".", import.meta.url)).flatMap(
  (file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? [],
);
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !benchmarks.includes(name));
if (unknown) {
  process.stderr.write(`error: there is no benchmark named ${unknown}; there are ${benchmarks.join(", ")}\n`);
  process.exit(1);
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}\n\n${tableHead}`);
for (const name of wanted.length > 0 ? wanted : benchmarks) {
  const { measure }: { measure(): Promise<Figure[]> } = await import(`./${name}.bench.ts`);
  for (const figure of await measure()) console.log(tableRow(figure));
}
