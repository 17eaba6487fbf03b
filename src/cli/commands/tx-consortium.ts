import { create, type DescMessage, type MessageInitShape } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { parseBase64 } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { Query } from "../../generated/weft/consortium/v1/query_pb.ts";
import * as messages from "../../generated/weft/consortium/v1/tx_pb.ts";
import { collect, parseDurationArgument, parseIntegerArgument, refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { proposalMemoFlag, proposeAsAuthority } from "../governance/proposing.ts";
import { raiseGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand, type TxSession } from "../tx-session.ts";

function parseInt64(text: string, name: string): bigint {
  const value = parseIntegerArgument(text, name);
  return value < 2n ** 63n ? value : refuse(name, "a whole number below 2^63", text);
}

const parseLimit = (text: string | undefined, name: string): bigint | undefined =>
  text === undefined ? undefined : text === "-1" ? -1n : parseInt64(text, name);

const parseKey = (text: string, name: string): Uint8Array =>
  parseBase64(text) ?? refuse(name, "a public key in base64, as in priv_validator_key.json", text);

function readValidators({ flags }: TxSession) {
  const added = (flags.add ?? []).map((text: string) => {
    const [key, power = refuse("--add", "a key and its power, as KEY:10", text)] = text.split(":");
    return { publicKey: parseKey(key, "--add"), power: parseInt64(power, "--add's power") };
  });
  const removed = (flags.remove ?? []).map((key: string) => ({ publicKey: parseKey(key, "--remove") }));
  if (added.length + removed.length === 0) throw new UserError("give --add or --remove");
  return { validators: [...added, ...removed] };
}

/** A message replaces whole sections, so what the flags leave out comes from the chain. */
async function readConsensusParams(session: TxSession) {
  const { maxBytes, maxGas, evidenceMaxBytes, evidenceMaxAgeBlocks, evidenceMaxAge } = session.flags;
  const changesBlock = (maxBytes ?? maxGas) !== undefined;
  const changesEvidence = (evidenceMaxBytes ?? evidenceMaxAgeBlocks ?? evidenceMaxAge) !== undefined;
  if (!changesBlock && !changesEvidence) throw new UserError("give a parameter to change, such as --max-gas");
  const { params } = await (await session.connection()).query(Query.method.consensusParams, {});
  const block = {
    maxBytes: parseLimit(maxBytes, "--max-bytes") ?? params?.block?.maxBytes,
    maxGas: parseLimit(maxGas, "--max-gas") ?? params?.block?.maxGas,
  };
  const evidence = {
    maxBytes: parseLimit(evidenceMaxBytes, "--evidence-max-bytes") ?? params?.evidence?.maxBytes,
    maxAgeNumBlocks:
      parseLimit(evidenceMaxAgeBlocks, "--evidence-max-age-blocks") ?? params?.evidence?.maxAgeNumBlocks,
    maxAgeDuration:
      evidenceMaxAge === undefined
        ? params?.evidence?.maxAgeDuration
        : { seconds: parseDurationArgument(evidenceMaxAge, "--evidence-max-age") / 1_000_000_000n },
  };
  return { block: changesBlock ? block : undefined, evidence: changesEvidence ? evidence : undefined };
}

export function define(command: Command, cli: Cli): void {
  raiseGasByDefault(command);
  /** Adds a command that proposes a message of the authority, or prints it bare to be proposed later. */
  function add<Schema extends DescMessage>(
    usage: string,
    summary: string,
    schema: Schema,
    read: (
      session: TxSession,
      values: string[],
    ) => MessageInitShape<Schema> | Promise<MessageInitShape<Schema>>,
  ): Command {
    return addTxCommand(command, cli, usage, summary, async (session, values) => {
      const fields = await read(session, values);
      await proposeAsAuthority(session, (authority) => create(schema, { ...fields, authority }));
    }).option(...proposalMemoFlag);
  }

  add(
    "update-validators",
    "Propose to add and remove validators",
    messages.MsgUpdateValidatorsSchema,
    readValidators,
  )
    .option("--add <key:power>", "a base64 public key and its new power (may be repeated)", collect)
    .option("--remove <key>", "a base64 public key (may be repeated)", collect);

  add(
    "update-consensus-params",
    "Propose consensus parameters",
    messages.MsgUpdateConsensusParamsSchema,
    readConsensusParams,
  )
    .option("--max-bytes <bytes>", "the largest block, or -1")
    .option("--max-gas <gas>", "the most gas in a block, or -1")
    .option("--evidence-max-bytes <bytes>", "the most evidence in a block")
    .option("--evidence-max-age-blocks <blocks>", "how many blocks evidence stays valid")
    .option("--evidence-max-age <duration>", "how long evidence stays valid, such as 48h");

  add(
    "schedule-upgrade <name> <height>",
    "Propose an upgrade",
    messages.MsgScheduleUpgradeSchema,
    ({ flags }, [name, height]) => ({
      name,
      height: parseInt64(height, "height"),
      info: flags.info,
    }),
  ).option("--info <text>", "for operators, such as where to get the release");

  add(
    "cancel-upgrade",
    "Propose to cancel the scheduled upgrade",
    messages.MsgCancelUpgradeSchema,
    () => ({}),
  );
}
