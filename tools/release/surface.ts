// Everything that users can name, one a line, read from the built package.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import type { Cli } from "../../src/cli/cli.ts";

const built = (name: string): URL => new URL(`../../dist/${name}.js`, import.meta.url);
const library: typeof import("../../src/index.ts") = await import(built("index").href);
const testing: typeof import("../../src/testing/index.ts") = await import(built("testing").href);

function exportsOf(name: string, source: string, values: object): string[] {
  const text = readFileSync(new URL(`../../src/${source}`, import.meta.url), "utf8");
  const lists = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) => list.split(","));
  const withTypes = lists.flatMap((entry) => /\w+(?=\s*$)/.exec(entry)?.[0] ?? []);
  return [...Object.keys(values).map((key) => `value ${key}`), ...withTypes].map(
    (each) => `export ${name} ${each}`,
  );
}

async function commandsUnder(cli: Cli, path: readonly string[]): Promise<string[]> {
  const { command } = await cli.tree.resolve(path);
  const name = `command weft ${path.join(" ")}`;
  const lines = [
    name,
    ...command.aliases().map((alias) => `${name} alias ${alias}`),
    ...command.options
      .flatMap(({ long, short }) => [long ?? [], short ?? []].flat())
      .map((flag) => `${name} ${flag}`),
  ];
  for (const inner of command.commands) lines.push(...(await commandsUnder(cli, [...path, inner.name()])));
  return lines;
}

async function commands(): Promise<string[]> {
  const lines: string[] = [];
  const surface = (command: Command, cli: Cli): void =>
    void command.action(async () => {
      for (const top of cli.tree.root.commands)
        if (top !== command) lines.push(...(await commandsUnder(cli, [top.name()])));
    });
  await library.runCli(library.extendWeft(), ["surface"], { commands: { surface } });
  return lines;
}

function specCommands(path: readonly string[] = []): string[] {
  const help = execFileSync(process.execPath, [fileURLToPath(built("weft-spec")), ...path, "--help"], {
    encoding: "utf8",
  });
  const name = ["command weft-spec", ...path].join(" ");
  const inner = help.split("\nCommands:")[1]?.match(/(?<=^ {2})(?!help)[a-z-]+/gm) ?? [];
  const flags = help.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm) ?? [];
  return [
    name,
    ...flags.map((flag) => `${name} ${flag}`),
    ...inner.flatMap((word) => specCommands([...path, word])),
  ];
}

async function routes(): Promise<string[]> {
  const devnet = await testing.startDevnet();
  try {
    const { paths } = (await (await fetch(`${devnet.rest}/openapi.json`)).json()) as {
      paths: Record<string, object>;
    };
    const listing = await (await fetch(devnet.rpc)).text();
    const services = [...devnet.registry].flatMap((type) => (type.kind === "service" ? [type] : []));
    return [
      ...Object.keys(devnet).map((key) => `devnet ${key}`),
      ...Object.entries(paths).flatMap(([path, verbs]) =>
        Object.keys(verbs).map((verb) => `rest ${path} ${verb}`),
      ),
      ...[...listing.matchAll(/^\/(\w+)\??(.*)$/gm)].flatMap(([, method, query]) =>
        ["", ...new URLSearchParams(query).keys()].map((parameter) => `rpc ${method} ${parameter}`.trim()),
      ),
      ...services.flatMap(({ typeName, methods }) =>
        methods.map(({ name }) => `service ${typeName} ${name}`),
      ),
    ];
  } finally {
    await devnet.stop();
  }
}

export async function surface(): Promise<string[]> {
  const lines = [
    ...exportsOf("weft-ledger", "index.ts", library),
    ...exportsOf("weft-ledger/testing", "testing/index.ts", testing),
    ...(await commands()),
    ...specCommands(),
    ...(await routes()),
  ];
  return [...new Set(lines)].sort();
}

/** Lines that differ only in their last word share one line of the file. */
export function fold(lines: readonly string[]): string {
  const groups = new Map<string, string[]>();
  for (const line of lines) {
    const cut = line.lastIndexOf(" ");
    groups.set(line.slice(0, cut), [...(groups.get(line.slice(0, cut)) ?? []), line.slice(cut + 1)]);
  }
  return [...groups].map(([start, words]) => `${start}: ${words.join(" ")}\n`).join("");
}

export const unfold = (text: string): string[] =>
  [...text.matchAll(/^(.*?): (.*)$/gm)].flatMap(([, start, words]) =>
    words.split(" ").map((word) => `${start} ${word}`),
  );
