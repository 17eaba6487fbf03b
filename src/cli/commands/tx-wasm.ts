import { create } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { UserError } from "../../encoding/user-error.ts";
import {
  MsgInstantiateContract2Schema,
  MsgInstantiateContractSchema,
  MsgStoreCodeSchema,
  MsgUpdateInstantiateConfigSchema,
} from "../../generated/cosmwasm/wasm/v1/tx_pb.ts";
import { MsgStoreCodeAndInstantiateContractSchema } from "../../generated/lbm/wasm/v1/tx_pb.ts";
import { parseIntegerArgument } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { estimateGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand, type TxSession } from "../tx-session.ts";
import {
  addAccessFlags,
  addCreationFlags,
  addSaltFlags,
  readAccess,
  readCode,
  readCreation,
  readEncoded,
} from "../wasm/arguments.ts";
import { defineProposals } from "../wasm/proposals.ts";

const readUpload = async (session: TxSession, file: string) => ({
  ...(await readCode(session, file)),
  sender: await session.sender(),
});

const readInstantiation = async (session: TxSession, codeId: string, message: string) => ({
  codeId: parseIntegerArgument(codeId, "code-id"),
  ...(await readCreation(session, message)),
  sender: await session.sender(),
});

export function define(command: Command, cli: Cli): void {
  const store = addTxCommand(
    command,
    cli,
    "store <file>",
    "Upload a contract's code",
    async (session, [file]) => session.send([create(MsgStoreCodeSchema, await readUpload(session, file))]),
  );
  addAccessFlags(estimateGasByDefault(store)).aliases(["upload", "st", "s"]);

  const instantiate = addTxCommand(
    command,
    cli,
    "instantiate <code-id> <msg>",
    "Make a contract from a code",
    async (session, [codeId, message]) =>
      session.send([create(MsgInstantiateContractSchema, await readInstantiation(session, codeId, message))]),
  );
  addCreationFlags(instantiate).aliases(["start", "init", "inst", "i"]);

  const salted = addTxCommand(
    command,
    cli,
    "instantiate2 <code-id> <msg> <salt>",
    "Make a contract at a predictable address; the salt is hex by default",
    async (session, [codeId, message, text], flags) => {
      const salt = readEncoded(text, "salt", flags, "hex");
      const fields = await readInstantiation(session, codeId, message);
      await session.send([create(MsgInstantiateContract2Schema, { ...fields, salt, fixMsg: flags.fixMsg })]);
    },
  );
  addSaltFlags(addCreationFlags(salted));

  const both = addTxCommand(
    command,
    cli,
    "store-instantiate <file> <msg>",
    "Upload code and make a contract from it",
    async (session, [file, message]) => {
      const fields = { ...(await readCreation(session, message)), ...(await readUpload(session, file)) };
      await session.send([create(MsgStoreCodeAndInstantiateContractSchema, fields)]);
    },
  );
  addCreationFlags(addAccessFlags(estimateGasByDefault(both)));

  const access = addTxCommand(
    command,
    cli,
    "update-instantiate-config <code-id>",
    "Change who may instantiate a code",
    async (session, [text]) => {
      const codeId = parseIntegerArgument(text, "code-id");
      const newInstantiatePermission = await readAccess(session);
      if (!newInstantiatePermission)
        throw new UserError("give one of the --instantiate flags, such as --instantiate-everybody");
      await session.send([
        create(MsgUpdateInstantiateConfigSchema, {
          sender: await session.sender(),
          codeId,
          newInstantiatePermission,
        }),
      ]);
    },
  );
  addAccessFlags(access);

  defineProposals(
    command.command("submit-proposal").description("Propose a message of the chain's authority"),
    cli,
  );
}
