import type { DescMessage, JsonValue, Message, MessageShape, Registry } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { defaultPrefix, developmentChainId } from "../chain/development.ts";
import { type Connection, connect } from "../client/connection.ts";
import { Unreachable } from "../client/rpc.ts";
import { AddressCodec, decodeBech32, encodeBech32, isPrefix } from "../encoding/address.ts";
import { stringifyJson } from "../encoding/json-text.ts";
import { fromProtoJson, toProtoJson } from "../encoding/proto-json.ts";
import { millisecond } from "../encoding/time-text.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { naming, refuse, shown } from "./arguments.ts";
import { assembled } from "./assembled.ts";
import type { Cli } from "./cli.ts";
import { type ClientSettings, readClientSettings } from "./client-settings.ts";
import { type Flags, homeOf } from "./flags.ts";
import type { KeyFinder } from "./key-finder.ts";
import { printLine, toYaml } from "./output.ts";

const defaultNode = "tcp://127.0.0.1:26657";

export function readAddress(text: string): { prefix: string; bytes: Uint8Array } | undefined {
  try {
    return decodeBech32(text);
  } catch {
    return undefined;
  }
}

/** One run of a command that may need a node or keys: its flags, and what follows from them. */
export class Session {
  readonly cli: Cli;
  readonly flags: Flags;
  readonly settings: ClientSettings;
  readonly printsJson: boolean;
  #connection?: Connection;
  #keys?: KeyFinder;

  constructor(cli: Cli, flags: Flags) {
    this.cli = cli;
    this.flags = flags;
    this.settings = readClientSettings(homeOf(flags));
    const output = flags.output ?? this.settings.output ?? "text";
    if (output !== "text" && output !== "json") refuse("--output", "text or json", output);
    this.printsJson = output === "json";
    if (flags.addressPrefix !== undefined && !isPrefix(flags.addressPrefix)) {
      refuse("--address-prefix", "a bech32 prefix such as xrn:", flags.addressPrefix);
    }
  }

  get registry(): Registry {
    return assembled(this.cli.chain).registry;
  }

  async connection(): Promise<Connection> {
    if (this.flags.offline) throw new UserError("this needs a node, which --offline forbids");
    this.#connection ??= naming("--node", () =>
      connect(this.flags.node ?? this.settings.node ?? defaultNode),
    );
    return this.#connection;
  }

  /** What the node says, or undefined if there is none to ask: not every command needs one. */
  async #askNode<Value>(ask: (connection: Connection) => Promise<Value>): Promise<Value | undefined> {
    if (this.flags.offline) return undefined;
    return ask(await this.connection()).catch((error) => {
      if (error instanceof Unreachable) return undefined;
      throw error;
    });
  }

  protected async knownPrefix(): Promise<string | undefined> {
    return this.flags.addressPrefix ?? (await this.#askNode((node) => node.prefix())) ?? this.settings.prefix;
  }

  async prefix(): Promise<string> {
    return (await this.knownPrefix()) ?? defaultPrefix;
  }

  /** Whether the development accounts' names are valid here. A node that answers has the last word. */
  async isDevelopment(): Promise<boolean> {
    const { development, "chain-id": homeChainId } = this.settings;
    const { chainId = homeChainId } = this.flags;
    return (
      (await this.#askNode((node) => node.isDevelopment())) ??
      (development ? chainId === homeChainId : chainId === developmentChainId)
    );
  }

  /** This machine's time, or the last block's on a development chain whose clock has been moved past it. */
  async now(): Promise<bigint> {
    const local = BigInt(Date.now()) * millisecond;
    const block = await this.#askNode(async (node) =>
      (await node.isDevelopment()) ? node.blockTime() : undefined,
    );
    return block !== undefined && block > local ? block : local;
  }

  async keys(): Promise<KeyFinder> {
    this.#keys ??= new (await import("./key-finder.ts")).KeyFinder(this);
    return this.#keys;
  }

  /** The address that an argument gives, by itself or as the name of a key. */
  async address(text: string, name: string): Promise<string> {
    if (readAddress(text)) {
      const prefix = await this.knownPrefix();
      if (prefix) naming(name, () => new AddressCodec(prefix).parse(text));
      return text.toLowerCase();
    }
    const keys = await this.keys();
    const key = await keys.find(text);
    const prefix = await this.prefix();
    if (key) return encodeBech32(prefix, key.addressBytes);
    let reason = await keys.whyMissing(text);
    try {
      if (text.toLowerCase().startsWith(`${prefix}1`)) decodeBech32(text);
    } catch (error) {
      reason = messageOf(error);
    }
    throw new UserError(
      `${name}: expected a key's name or an address such as ${prefix}1..., got ${shown(text)} (${reason})`,
    );
  }

  /** Runs `read` with a function that turns key names into addresses. It runs twice, as finding a key may wait. */
  async withAddresses<Value>(
    read: (address: (text: string, name: string) => string) => Value,
  ): Promise<Value> {
    const names = new Map<string, string>();
    read((text, name) => names.set(text, name) && text);
    const addresses = new Map<string, string>();
    for (const [text, name] of names) addresses.set(text, await this.address(text, name));
    return read((text) => addresses.get(text) ?? text);
  }

  /** Reads a message from JSON in which key names may stand for addresses. */
  message<Schema extends DescMessage>(
    schema: Schema,
    json: unknown,
    path: string,
  ): Promise<MessageShape<Schema>> {
    return this.withAddresses((address) => fromProtoJson(schema, json, this.registry, { path, address }));
  }

  schemaOf({ $typeName }: Message): DescMessage {
    const schema = this.registry.getMessage($typeName);
    if (!schema) throw new UserError(`${this.cli.chain.name} has no type ${$typeName}`);
    return schema;
  }

  /** YAML, or JSON with `--output json`. */
  print(json: JsonValue, indent = 0): void {
    printLine(this.printsJson ? stringifyJson(json, this.flags.noIndent ? 0 : indent) : toYaml(json));
  }

  printMessage(message: Message, schema = this.schemaOf(message)): void {
    this.print(toProtoJson(schema, message, this.registry));
  }
}

export type Action<Kind extends Session> = (session: Kind, values: string[], flags: Flags) => unknown;

/** Runs `action` when the command is chosen. A variadic argument arrives spread at the end of the values. */
export function withSession<Kind extends Session>(
  command: Command,
  open: (flags: Flags) => Kind,
  action: Action<Kind>,
): Command {
  return command.action(
    async () => void (await action(open(command.opts()), command.processedArgs.flat(), command.opts())),
  );
}
