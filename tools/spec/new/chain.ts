import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { readJsonFile } from "../../../src/encoding/text-file.ts";
import { UserError } from "../../../src/encoding/user-error.ts";
import { listFiles, packageFolder, packageManifest } from "../files.ts";
import { type Files, fillTemplate } from "./template.ts";

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** Packs this very weft-ledger into the project, which then installs the same Weft wherever this one came from. */
function vendorWeft(root: string): string {
  const manifest = packageManifest();
  const staging = mkdtempSync(join(tmpdir(), "weft-pack-"));
  try {
    for (const path of manifest.files.filter((path) => existsSync(join(packageFolder(), path)))) {
      cpSync(join(packageFolder(), path), join(staging, path), { recursive: true });
    }
    // It is built already, and an installed copy has no sources to build from.
    writeFileSync(join(staging, "package.json"), json({ ...manifest, scripts: undefined }));
    const run = spawnSync("npm", ["pack", "--silent"], {
      cwd: staging,
      encoding: "utf8",
      shell: process.platform === "win32",
    });
    if (run.status !== 0)
      throw new UserError(`cannot pack weft-ledger with npm: ${run.error?.message ?? run.stderr}`);
    const archive = `${manifest.name}-${manifest.version}.tgz`;
    mkdirSync(join(root, "vendor"), { recursive: true });
    cpSync(join(staging, archive), join(root, "vendor", archive));
    return `file:vendor/${archive}`;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function manifestOf(name: string, weft: string): string {
  const { dependencies, engines } = packageManifest();
  const asWeftHas = (...names: string[]) =>
    Object.fromEntries(names.map((each) => [each, dependencies[each]]));
  return json({
    name,
    private: true,
    type: "module",
    engines,
    scripts: {
      start: "weft-spec tangle >&2 && tsx src/weft.ts dev",
      weft: "tsx src/weft.ts",
      tangle: "weft-spec tangle",
      watch: "weft-spec watch",
      test: "weft-spec test",
    },
    dependencies: { ...asWeftHas("@bufbuild/protobuf", "tsx"), "weft-ledger": weft },
    devDependencies: asWeftHas("@cucumber/cucumber", "typescript"),
  });
}

/** A package that is not of ES modules gets them in our two folders alone. */
function moduleMarkers(root: string): [string, string][] {
  if ((readJsonFile(join(root, "package.json")) as { type?: string }).type === "module") return [];
  const folders = ["src", "features"];
  if (
    folders.some((folder) =>
      listFiles(root, folder).some((path) => /\.[jt]s$/.test(path) && !path.includes("/generated/")),
    )
  ) {
    throw new UserError('a chain is made of ES modules: set "type": "module" in package.json');
  }
  return folders.map((folder) => [`${folder}/package.json`, json({ type: "module" })]);
}

/** The files of a chain that a folder lacks. `weft` is npm's name for the weft-ledger to depend on. */
export function missingChainFiles(root: string, weft?: string): Files {
  const plain = basename(root)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^-|-$/g, "");
  // The name is also that of the chain's home, which must not be Weft's own.
  const name = /^(weft(-ledger)?)?$/.test(plain) ? "my-chain" : plain;
  const packaging: [string, string][] = existsSync(join(root, "package.json"))
    ? moduleMarkers(root)
    : [["package.json", manifestOf(name, weft ?? vendorWeft(root))]];
  return new Map(
    [...packaging, ...fillTemplate("chain", name)].filter(([path]) => !existsSync(join(root, path))),
  );
}
