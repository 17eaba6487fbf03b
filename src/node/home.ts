import { existsSync, mkdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readJsonFile } from "../encoding/text-file.ts";
import { UserError } from "../encoding/user-error.ts";

/** The version of everything that a home holds. A change to any stored format raises it. */
const homeFormat = 1;

export interface HomeRecord {
  readonly format: number;
  /** The chain may hold unsigned transactions, which `weft dev` makes. */
  readonly development: boolean;
}

/** Writes a whole file or, if the machine stops, none of it. */
export function writeFileAtomically(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, text, { flush: true });
  renameSync(`${path}.new`, path);
}

/** Where a node keeps its files. See specs/node/home.md. */
export class Home {
  readonly directory: string;
  readonly data: string;

  constructor(directory: string) {
    this.directory = resolve(directory);
    this.data = join(this.directory, "data");
  }

  config(name: string): string {
    return join(this.directory, "config", name);
  }

  get genesis(): string {
    return this.config("genesis.json");
  }

  /** Genesis is written last, so a home whose making was cut short is made again. */
  get hasChain(): boolean {
    return existsSync(this.genesis);
  }

  get hasData(): boolean {
    return existsSync(join(this.data, "application.db"));
  }

  /** Refuses a home that this release must not touch. */
  check(): HomeRecord | undefined {
    if (statSync(this.directory, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new UserError(`${this.directory} is a file, and a home must be a directory`);
    }
    const path = join(this.directory, "home.json");
    if (!existsSync(path)) {
      if (!this.hasData) return undefined;
      throw new UserError(`${this.directory} holds data but no home.json, so it is not a Weft home`);
    }
    const { format, development } = (readJsonFile(path) ?? {}) as Partial<HomeRecord>;
    if (typeof format !== "number" || !Number.isInteger(format) || format < 1) {
      throw new UserError(`${path}: format must be a whole number above 0`);
    }
    if (format > homeFormat) {
      throw new UserError(
        `${this.directory} has format ${format}, from a newer release; this one reads format ${homeFormat}, so upgrade it`,
      );
    }
    return { format, development: development === true };
  }

  /** For commands that need a chain to be there. */
  require(): HomeRecord {
    const record = this.check();
    if (!this.hasChain)
      throw new UserError(`there is no ${this.genesis}; make a chain with "init" or "dev" first`);
    return record ?? this.mark(false);
  }

  mark(development: boolean): HomeRecord {
    const record = { format: homeFormat, development };
    writeFileAtomically(join(this.directory, "home.json"), `${JSON.stringify(record)}\n`);
    return record;
  }
}
