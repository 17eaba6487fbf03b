import { spawnSync } from "node:child_process";
import { decodeText } from "../../../src/encoding/text-file.ts";
import { UserError } from "../../../src/encoding/user-error.ts";
import { isSpecFile } from "./load.ts";
import { parseSpec } from "./markdown.ts";
import type { Spec } from "./spec.ts";

/** The project as it stood at a git revision. */
export class Revision {
  readonly #commit: string;

  constructor(
    private readonly root: string,
    readonly name: string,
  ) {
    const commit = this.#git("rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`);
    if (!commit) throw new UserError(`"${name}" is not a git revision of ${root}`);
    this.#commit = commit.toString().trim();
  }

  #git(...parameters: string[]): Buffer | undefined {
    const { error, status, stdout } = spawnSync("git", parameters, { cwd: this.root, maxBuffer: 2 ** 28 });
    if (error) throw new UserError(`cannot run git: ${error.message}`);
    return status === 0 ? stdout : undefined;
  }

  read(path: string): string | undefined {
    const bytes = this.#git("cat-file", "blob", `${this.#commit}:./${path}`);
    return bytes && decodeText(bytes, `${this.name}:${path}`);
  }

  specs(): Spec[] {
    const listing = this.#git("ls-tree", "-r", "-z", "--name-only", this.#commit, "specs/")?.toString() ?? "";
    const paths = listing.split("\0").filter(isSpecFile);
    return paths.map((path) => parseSpec(path, this.read(path) ?? ""));
  }
}
