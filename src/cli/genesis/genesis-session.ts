import type { JsonObject } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { readChainSettings } from "../../app/genesis.ts";
import { isJsonObject, parseJson, stringifyJson } from "../../encoding/json-text.ts";
import { readTextFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { Home, writeFileAtomically } from "../../node/home.ts";
import { assembled } from "../assembled.ts";
import type { Cli } from "../cli.ts";
import { addClientFlags, type Flags, homeOf } from "../flags.ts";
import { type Action, Session, withSession } from "../session.ts";

/** Edits a home's genesis file. No node is asked: the file alone gives the prefix. */
export class GenesisSession extends Session {
  readonly path: string;
  /** The modules' sections, to be changed in place and then saved. */
  readonly appState: JsonObject;
  readonly #document: JsonObject;

  constructor(cli: Cli, flags: Flags) {
    super(cli, { ...flags, offline: true });
    this.path = new Home(homeOf(flags)).genesis;
    const document = parseJson(readTextFile(this.path), this.path);
    if (!isJsonObject(document) || !isJsonObject(document.app_state))
      throw new UserError(`${this.path}: there is no app_state`);
    this.#document = document;
    this.appState = document.app_state;
  }

  protected override async knownPrefix(): Promise<string> {
    return readChainSettings(assembled(this.cli.chain), this.appState).bech32Prefix;
  }

  save(): void {
    writeFileAtomically(this.path, `${stringifyJson(this.#document, 2)}\n`);
  }
}

export function addGenesisCommand(
  parent: Command,
  cli: Cli,
  usage: string,
  summary: string,
  action: Action<GenesisSession>,
): Command {
  return withSession(
    addClientFlags(parent.command(usage).description(summary)),
    (flags) => new GenesisSession(cli, flags),
    action,
  );
}
