import { subscribe } from "node:diagnostics_channel";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { After, setDefaultTimeout, setWorldConstructor, World } from "@cucumber/cucumber";
import { startDevnet } from "weft-ledger/testing";
import { assembleChain } from "../../src/app/chain.ts";
import { weft } from "../../src/chain/weft.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import { actorAddress, moduleAddress } from "./actors.ts";
import { ChainClient } from "./client.ts";
import { announcement, launchWeft, splitWords } from "./processes.ts";

setDefaultTimeout(120_000);

/** One process runs one scenario at a time. */
let evidence = [];
subscribe("weft:evidence", (item) => evidence.push(item));

/** Each scenario has its own folder and its own node, which starts when a step first needs it. */
export class WeftWorld extends World {
  /** For startDevnet. Steps change them before the node starts. */
  options = { settings: { log_level: process.env.WEFT_TEST_LOG ?? "disabled" }, modules: [] };
  genesisEdits = [];
  /** What `$name` stands for in a step. Any other lower-case name is an actor's address. */
  variables = {};
  /** Options of the next transaction, as ChainClient.sign takes them. */
  next = {};
  /** The last transaction's result, query's answer and command's outcome. */
  result;
  answer;
  command;
  devnet;
  #client;
  #folder;
  #cleanUps = [];

  get folder() {
    this.#folder ??= mkdtempSync(join(tmpdir(), "weft-scenario-"));
    return this.#folder;
  }

  get prefix() {
    return this.options.prefix ?? "xrn:";
  }

  get started() {
    return this.#client !== undefined;
  }

  /** Runs when the scenario ends, last registered first. */
  cleanUp(action) {
    this.#cleanUps.push(action);
  }

  /** The client of the scenario's node. */
  chain() {
    this.#client ??= this.startChain({
      home: join(this.folder, "home"),
      genesis: (document) => {
        for (const edit of this.genesisEdits) edit(document);
      },
      ...this.options,
    }).then(({ devnet, client }) => {
      this.devnet = devnet;
      return client;
    });
    return this.#client;
  }

  /** A further chain beside the scenario's own. */
  async startChain(options = {}) {
    const devnet = await startDevnet({ settings: this.options.settings, ...options });
    this.cleanUp(devnet.stop);
    return { devnet, client: new ChainClient(devnet) };
  }

  /** The next step that needs the node starts it again, on the same home. */
  async stopChain() {
    await this.chain();
    await this.devnet.stop();
    this.#client = undefined;
  }

  address(name) {
    if (name === "consortium") return this.variables[name] ?? encodeBech32(this.prefix, Buffer.from("G\0"));
    return this.variables[name] ?? actorAddress(name, this.prefix);
  }

  /** Replaces `$alice`, `$module:fee_collector` and remembered values. */
  expand(text) {
    return text.replace(/\$(module:)?([a-z][a-zA-Z0-9_]*)/g, (_, module, name) =>
      module ? moduleAddress(name, this.prefix) : this.address(name),
    );
  }

  json(text) {
    return JSON.parse(this.expand(text));
  }

  /** Sends with the options of `next`, which it uses up, and keeps the result. */
  async send(signers, messages, options = {}) {
    const { next } = this;
    this.next = {};
    this.result = await (await this.chain()).trySend(signers, messages, { ...next, ...options });
    return this.result;
  }

  /** Runs messages signed by the consortium, group 0 of alice, through a proposal that must go through. */
  async govern(...messages) {
    const chain = await this.chain();
    const actions = messages.flat().map((message) => chain.unpack(chain.pack(message)));
    const proposal = {
      proposers: [this.address("alice")],
      group: this.address("consortium"),
      actions,
      try_exec: true,
    };
    return this.send("alice", { "@type": "/weft.proposal.v1.MsgCreateProposal", ...proposal });
  }

  writeFile(name, content) {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  /** Starts `weft` in the scenario's folder. While the scenario's node runs, its home is the default. */
  launch(line, { env, ...options } = {}) {
    const words = Array.isArray(line) ? line : splitWords(this.expand(line)).slice(1);
    const environment = {
      ...process.env,
      HOME: this.folder,
      WEFT_EVIDENCE_FILE: join(this.folder, "evidence.jsonl"),
      ...(this.devnet && { WEFT_HOME: this.devnet.home }),
      ...env,
    };
    const launched = launchWeft(words, { cwd: this.folder, env: environment, ...options });
    this.cleanUp(() => launched.stop("SIGKILL"));
    return launched;
  }

  async run(line, options) {
    this.command = await this.launch(line, options).finished;
    return this.command;
  }

  /** Runs a node as its own process, from a command with --json, and makes it the scenario's node. */
  async launchNode(line, options) {
    const launched = this.launch(line, options);
    const announced = await announcement(launched);
    const stop = async () => {
      this.command = await launched.stop();
    };
    this.options.prefix = announced.prefix;
    this.devnet = {
      ...announced,
      chainId: announced.chain_id,
      registry: assembleChain(weft).registry,
      launched,
      stop,
    };
    this.cleanUp(stop);
    this.#client = Promise.resolve(new ChainClient(this.devnet));
    return this.devnet;
  }

  async end() {
    for (const action of this.#cleanUps.reverse()) await action();
    const file = this.#folder && join(this.#folder, "evidence.jsonl");
    const written = file && existsSync(file) ? readFileSync(file, "utf8").split("\n").filter(Boolean) : [];
    const items = [...evidence, ...written.map((line) => JSON.parse(line))];
    evidence = [];
    const distinct = (key) => [...new Set(items.flatMap((item) => item[key] ?? []))].sort();
    this.attach(
      JSON.stringify({ rpcs: distinct("rpc"), errors: distinct("error") }),
      "application/vnd.weft.evidence+json",
    );
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

setWorldConstructor(WeftWorld);

After(function () {
  return this.end();
});
