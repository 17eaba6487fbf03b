import { join } from "node:path";
import { type Command, Option } from "commander";
import { counter } from "../../abci/examples/counter.ts";
import { kvstore } from "../../abci/examples/kvstore.ts";
import { abciVersion, transports } from "../../abci/methods.ts";
import { Responder } from "../../abci/responder.ts";
import type { AbciApplication } from "../../app/abci.ts";
import { logLevels } from "../../app/logger.ts";
import { type AbciEndpoint, connectAbci, serveAbci } from "../../node/abci-transport.ts";
import { Lifetime } from "../../node/lifetime.ts";
import { loggerFor } from "../../node/open-application.ts";
import { openDatabase } from "../../store/prefix-db.ts";
import { runBatch, runConsole } from "../abci/console.ts";
import { runTest } from "../abci/test.ts";
import { type Conversation, speak, verbs } from "../abci/verbs.ts";
import { parseOptionalInteger } from "../arguments.ts";
import type { Flags } from "../flags.ts";
import { runInForeground } from "../node/foreground.ts";

const endpointOf = ({ address, abci }: Flags): AbciEndpoint => ({
  address,
  transport: abci,
  flag: "--address",
});

const addQueryFlags = (command: Command): Command =>
  command
    .option("--path <path>", "a query's path", "/store")
    .option("--height <height>", "the height to query (default: the latest)")
    .option("--prove", "ask for a query's proof");

function converse(
  command: Command,
  talk: (conversation: Conversation, flags: Flags) => Promise<void>,
): Command {
  return command.action(async () => {
    const flags = command.optsWithGlobals();
    const height = parseOptionalInteger(flags.height, "--height") ?? 0n;
    const query = { path: flags.path, height, prove: Boolean(flags.prove) };
    const client = await connectAbci(endpointOf(flags));
    const commitShowsHash = !Object.hasOwn(verbs, command.name());
    await talk({ client, query, commitShowsHash, queryShowsKey: true }, flags).finally(client.close);
  });
}

function serve(
  command: Command,
  open: (flags: Flags, lifetime: Lifetime) => AbciApplication | Promise<AbciApplication>,
): Command {
  return command.action(async () => {
    const flags = command.optsWithGlobals();
    const logger = loggerFor({ config: { log_level: flags.log_level, log_format: "plain" } });
    const lifetime = new Lifetime();
    await runInForeground(
      async () => {
        const responder = new Responder(await open(flags, lifetime), logger, lifetime.fail);
        const { address, close } = await serveAbci(endpointOf(flags), responder);
        lifetime.onStop(close);
        return { address, stop: lifetime.stop, stopped: lifetime.stopped };
      },
      ({ address }) => process.stdout.write(`The ${command.name()} listens on ${address}\n`),
    );
  });
}

export function define(command: Command): void {
  command
    .option("--address <address>", "the application's tcp:// or unix:// address", "tcp://127.0.0.1:26658")
    .addOption(new Option("--abci <transport>", "the protocol").choices(transports).default("socket"))
    .option("-v, --verbose", "print each command before its answer, as a console shows it")
    .addOption(new Option("--log_level <level>", "what an example logs").choices(logLevels).default("info"))
    .configureHelp({ showGlobalOptions: true });
  const add = (usage: string, summary: string): Command => command.command(usage).description(summary);

  for (const [name, { usage, summary }] of Object.entries(verbs)) {
    const verb = add(`${name} ${usage}`.trim(), summary);
    if (name === "query") addQueryFlags(verb);
    converse(verb, (conversation, { verbose }) => {
      const words = [name, ...verb.args];
      if (verbose) process.stdout.write(`> ${words.join(" ")}\n`);
      return speak(conversation, words);
    });
  }
  converse(addQueryFlags(add("console", "Type commands on one connection")), runConsole);
  converse(addQueryFlags(add("batch", "Run the commands of standard input")), (conversation, { verbose }) =>
    runBatch(conversation, verbose),
  );
  converse(add("test", "Take a kvstore or a counter through a block"), ({ client }) => runTest(client));
  add("version", "Print the version of ABCI").action(() => void process.stdout.write(`${abciVersion}\n`));

  serve(add("kvstore", "Serve the example that stores KEY=VALUE"), async ({ persist }, lifetime) => {
    if (!persist) return kvstore();
    const database = await openDatabase(join(persist, "weft-kvstore.db"));
    lifetime.onStop(() => database.close());
    return kvstore(database);
  }).option("--persist <directory>", "keep the state there instead of in memory");
  serve(add("counter", "Serve the example that counts transactions"), ({ serial }) =>
    counter(Boolean(serial)),
  ).option("--serial", "take only the transactions 0, 1, 2 and so on");
}
