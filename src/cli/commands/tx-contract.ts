import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { blake2b256 } from "../../crypto/blake2b.ts";
import { toHex } from "../../encoding/binary.ts";
import { timeToWire } from "../../encoding/time.ts";
import { MsgCreateContractSchema } from "../../generated/weft/contract/v1/tx_pb.ts";
import { MsgStoreGraphSchema } from "../../generated/weft/data/v1/tx_pb.ts";
import { collect, parseCoinsArgument, parseDurationArgument, parseIntegerArgument } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { estimateGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand, type TxSession } from "../tx-session.ts";

function durationOf(text: string, name: string): { seconds: bigint; nanos: number } {
  const { seconds, nanos } = timeToWire(parseDurationArgument(text, name));
  return { seconds, nanos };
}

const coinsOf = (text: string | undefined, name: string) =>
  text === undefined ? [] : parseCoinsArgument(text, name);

async function createFromFile(session: TxSession, [file]: string[]): Promise<void> {
  const { flags } = session;
  const actor = await session.sender();
  const terms = {
    poolId: parseIntegerArgument(flags.pool, "--pool"),
    capabilities: flags.capability ?? ["send"],
    arbiter: await session.address(flags.arbiter, "--arbiter"),
    challengeWindow: durationOf(flags.challengeWindow, "--challenge-window"),
    decisionWindow: durationOf(flags.decisionWindow, "--decision-window"),
    challengeBond: coinsOf(flags.challengeBond, "--challenge-bond"),
  };
  const deposit = coinsOf(flags.deposit, "--deposit");
  const creator = flags.creator && (await session.address(flags.creator, "--creator"));

  const { readSoundMachine } = await import("../oracle/sound-machine.ts");
  const { readMemoryFile } = await import("../../oracle/machine-file.ts");
  const graphs = [
    (await readSoundMachine(file)).ntriples,
    flags.memory && (await readMemoryFile(flags.memory)),
  ]
    .filter(Boolean)
    .map((ntriples) => create(MsgStoreGraphSchema, { signer: actor, ntriples, hash: blake2b256(ntriples) }));
  const [code, state] = graphs.map(({ hash }) => toHex(hash));
  await session.send([
    ...graphs,
    create(MsgCreateContractSchema, { actor, creator, code, state, terms, deposit }),
  ]);
}

export function define(command: Command, cli: Cli): void {
  estimateGasByDefault(command);
  addTxCommand(
    command,
    cli,
    "create <file>",
    "Check and store a state machine in Turtle, and make it a contract",
    createFromFile,
  )
    .requiredOption("--pool <id>", "the pool of oracles that runs it")
    .requiredOption("--arbiter <address>", "who decides challenges")
    .option("--memory <file>", "its first memory, in Turtle")
    .option("--deposit <coins>", "what it starts with, for its payments and the oracles' fees")
    .option(
      "--capability <name>",
      "send, send/ADDRESS, mint/DENOM, create or sign (may be repeated; default: send)",
      collect,
    )
    .option("--challenge-window <duration>", "how long each transition waits", "24h")
    .option("--decision-window <duration>", "how long the arbiter has", "7d")
    .option("--challenge-bond <coins>", "what a challenger stakes")
    .option(
      "--creator <address>",
      "who pays, if the sender holds that account's create-contract and send capabilities",
    );
}
