import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { shippedFile } from "../../../src/encoding/shipped.ts";
import { readTextFile } from "../../../src/encoding/text-file.ts";
import { UserError } from "../../../src/encoding/user-error.ts";
import { isOwnCheckout, listFiles, outputFolder, writeIfChanged } from "../files.ts";
import { missingChainFiles } from "./chain.ts";
import { fillTemplate, spellingsOf } from "./template.ts";

const moduleList = "src/chain/modules.ts";

/** Names that would land in a folder, or a package, with another meaning. */
const reserved = [
  "readme",
  "steps",
  "support",
  "proto",
  "sql",
  "consensus",
  "cosmos",
  "cosmos_proto",
  "google",
  "amino",
];

async function requireFreeName(root: string, name: string): Promise<void> {
  if (!/^[a-z][a-z\d]*([-_][a-z\d]+)*$/.test(name) || name.length > 32) {
    throw new UserError(
      `"${name}" cannot name a module: use up to 32 lower-case letters, digits and inner hyphens, beginning with a letter`,
    );
  }
  const { snake } = spellingsOf(name);
  if (reserved.includes(snake)) throw new UserError(`the name ${name} is reserved; choose another`);
  const taken = [
    ...listFiles(root, "specs").filter((path) => posix.parse(path).name === name),
    ...[`src/modules/${name}`, `features/${name}`, `${outputFolder}/${snake}`].filter((path) =>
      existsSync(join(root, path)),
    ),
  ];
  if (taken.length > 0) throw new UserError(`${taken[0]} exists already; choose another name`);
  const weft: typeof import("../../../src/index.ts") = await import(
    pathToFileURL(shippedFile("index.js")).href
  );
  if (weft.extendWeft().modules.some((module) => module.name === name)) {
    throw new UserError(`Weft has a module named ${name}; choose another name`);
  }
}

function withModule(list: string, name: string): string {
  const binding = `${spellingsOf(name).camel}Module`;
  const [, before, entries, after] = /^(.*\bconst modules\b[^=]*=\s*\[)(.*?)\s*(\][^\]]*)$/s.exec(list) ?? [];
  if (!before) throw new UserError(`cannot find the list "const modules = [...]" in ${moduleList}`);
  const comma = /(^|,|\/\/.*)$/.test(entries) ? "" : ",";
  const afterImports =
    [...before.matchAll(/\bfrom ["'].*\n/g)].map((match) => match.index + match[0].length).at(-1) ?? 0;
  const line = `import { ${binding} } from "../modules/${name}/module.ts";\n`;
  return `${before.slice(0, afterImports)}${line}${before.slice(afterImports)}${entries}${comma}\n  ${binding},\n${after}`;
}

/** In Weft itself a module imports each thing from its own file, which src/index.ts tells. */
function importingDirectly(root: string, text: string): string {
  const exported = [...readTextFile(join(root, "src/index.ts")).matchAll(/\{([^}]*)\} from "\.\/(.*)"/g)];
  return text.replace(/import \{(.*)\} from "weft-ledger";/, (_, names: string) =>
    names
      .split(",")
      .map((name) => {
        const source = exported.find(([, list]) =>
          list.split(/\W+/).includes(name.replace("type ", "").trim()),
        );
        return `import { ${name.trim()} } from "../../${source?.[2]}";`;
      })
      .join("\n"),
  );
}

/** Writes a module, and whatever the folder lacks of a chain to hold it. Gives the paths that it wrote. */
export async function createModule(root: string, name: string, weft?: string): Promise<string[]> {
  await requireFreeName(root, name);
  const own = isOwnCheckout(root);
  const files = existsSync(join(root, moduleList))
    ? new Map<string, string>()
    : missingChainFiles(root, weft);
  files.set(moduleList, withModule(files.get(moduleList) ?? readTextFile(join(root, moduleList)), name));
  for (const [path, text] of fillTemplate("module", name))
    files.set(path, own ? importingDirectly(root, text) : text);
  for (const [path, text] of files) writeIfChanged(join(root, path), text);
  if (own) {
    // Biome merges and sorts the imports, as `npm run lint` expects them.
    const biome = [
      "node_modules/@biomejs/biome/bin/biome",
      "check",
      "--write",
      moduleList,
      `src/modules/${name}`,
    ];
    spawnSync(process.execPath, biome, { cwd: root });
  }
  return [...files.keys()];
}

export function createChain(root: string, name: string, weft?: string): Promise<string[]> {
  if (existsSync(root) && readdirSync(root).some((entry) => entry !== ".git")) {
    throw new UserError(
      `${root} is not empty; "weft-spec new module NAME" adds a module to a folder that is in use`,
    );
  }
  return createModule(root, name, weft);
}
