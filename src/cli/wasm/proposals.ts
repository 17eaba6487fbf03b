import { create, type DescMessage, type MessageInitShape } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { parseHex } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import * as messages from "../../generated/cosmwasm/wasm/v1/tx_pb.ts";
import { AccessType } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { parseCoinsArgument, parseIntegerArgument, refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { proposeAsAuthority } from "../governance/proposing.ts";
import { estimateGasByDefault } from "../tx/default-gas.ts";
import { addTxCommand, type TxSession } from "../tx-session.ts";
import {
  addAccessFlags,
  addCreationFlags,
  addSaltFlags,
  readCode,
  readCreation,
  readEncoded,
  readMessage,
} from "./arguments.ts";

const readId = (text: string): bigint => parseIntegerArgument(text, "code-id");
const readContract = (session: TxSession, text: string): Promise<string> => session.address(text, "contract");

const readIds = async (_session: TxSession, texts: string[]) => ({ codeIds: texts.map(readId) });

const readCall = async (session: TxSession, [contract, message]: string[]) => ({
  contract: await readContract(session, contract),
  msg: readMessage(message),
});

async function readAddresses(session: TxSession, texts: string[]): Promise<{ addresses: string[] }> {
  const addresses: string[] = [];
  for (const text of texts) addresses.push(await session.address(text, "address"));
  return { addresses };
}

async function readAccessUpdate(session: TxSession, [text]: string[]) {
  const [id, who = refuse("update", "a code and who may instantiate it, as 1:nobody", text)] =
    text.split(":");
  const permission = { nobody: AccessType.NOBODY, everybody: AccessType.EVERYBODY }[who];
  const newInstantiatePermission =
    typeof permission === "number"
      ? { permission }
      : { permission: AccessType.ANY_OF_ADDRESSES, ...(await readAddresses(session, who.split(","))) };
  return { codeId: readId(id), newInstantiatePermission };
}

/** The commands of `wasmd tx wasm submit-proposal`, as proposals of the consortium. */
export function defineProposals(parent: Command, cli: Cli): void {
  function add<Schema extends DescMessage>(
    usage: string,
    summary: string,
    schema: Schema,
    read: (session: TxSession, values: string[]) => Promise<MessageInitShape<Schema>>,
  ): Command {
    const command = addTxCommand(
      parent,
      cli,
      usage,
      `Propose to ${summary}`,
      async (session, values, flags) => {
        const fields = await read(session, values);
        const named = flags.authority && (await session.address(flags.authority, "--authority"));
        const memo = [flags.title, flags.summary].filter(Boolean).join("\n\n");
        const build = (authority: string) => {
          if (named && named !== authority) throw new UserError(`--authority: this chain's is ${authority}`);
          // A message has one of these two as its signer.
          return create(schema, { ...fields, authority, sender: authority });
        };
        await proposeAsAuthority(session, build, memo);
      },
    );
    return estimateGasByDefault(command)
      .option("--title <text>", "the first line of the proposal's memo")
      .option("--summary <text>", "the rest of the proposal's memo")
      .option("--authority <address>", "the consortium, which is also the default")
      .option("--deposit <coins>", "has no effect: a proposal needs none");
  }

  addAccessFlags(
    add("wasm-store <file>", "upload code", messages.MsgStoreCodeSchema, (session, [file]) =>
      readCode(session, file),
    ),
  );
  addCreationFlags(
    add(
      "instantiate-contract <code-id> <msg>",
      "make a contract",
      messages.MsgInstantiateContractSchema,
      async (session, [id, message]) => ({ codeId: readId(id), ...(await readCreation(session, message)) }),
    ),
  );
  const salted = add(
    "instantiate-contract-2 <code-id> <msg> <salt>",
    "make a contract at a predictable address",
    messages.MsgInstantiateContract2Schema,
    async (session, [id, message, salt]) => ({
      codeId: readId(id),
      ...(await readCreation(session, message)),
      salt: readEncoded(salt, "salt", session.flags, "hex"),
      fixMsg: session.flags.fixMsg,
    }),
  );
  addSaltFlags(addCreationFlags(salted));
  const both = add(
    "store-instantiate <file> <msg>",
    "upload code and make a contract",
    messages.MsgStoreAndInstantiateContractSchema,
    async (session, [file, message]) => {
      const { codeSourceUrl: source, builder, codeHash: hash = "", unpinCode } = session.flags;
      const codeHash = parseHex(hash) ?? refuse("--code-hash", "hex", hash);
      return {
        ...(await readCode(session, file)),
        ...(await readCreation(session, message)),
        source,
        builder,
        codeHash,
        unpinCode,
      };
    },
  );
  addCreationFlags(addAccessFlags(both))
    .option("--code-source-url <url>", "where the code's source is")
    .option("--builder <image>", "the image that built the code")
    .option("--code-hash <hex>", "the code's checksum")
    .option("--unpin-code", "has no effect: the code is not pinned");
  addAccessFlags(
    add(
      "store-migrate <file> <contract> <msg>",
      "upload code and move a contract to it",
      messages.MsgStoreAndMigrateContractSchema,
      async (session, [file, contract, message]) => ({
        ...(await readCode(session, file)),
        ...(await readCall(session, [contract, message])),
      }),
    ),
  );
  add(
    "migrate-contract <contract> <code-id> <msg>",
    "move a contract to another code",
    messages.MsgMigrateContractSchema,
    async (session, [contract, id, message]) => ({
      codeId: readId(id),
      ...(await readCall(session, [contract, message])),
    }),
  );
  add(
    "execute-contract <contract> <msg>",
    "call a contract",
    messages.MsgExecuteContractSchema,
    async (session, values) => ({
      ...(await readCall(session, values)),
      funds: session.flags.amount ? parseCoinsArgument(session.flags.amount, "--amount") : [],
    }),
  ).option("--amount <coins>", "the consortium's coins to send to the contract");
  add("sudo-contract <contract> <msg>", "call a contract's sudo", messages.MsgSudoContractSchema, readCall);
  add(
    "set-contract-admin <contract> <new-admin>",
    "give a contract a new admin",
    messages.MsgUpdateAdminSchema,
    async (session, [contract, admin]) => ({
      contract: await readContract(session, contract),
      newAdmin: await session.address(admin, "new-admin"),
    }),
  );
  add(
    "clear-contract-admin <contract>",
    "leave a contract without an admin",
    messages.MsgClearAdminSchema,
    async (session, [contract]) => ({ contract: await readContract(session, contract) }),
  );
  add("pin-codes <code-ids...>", "pin codes", messages.MsgPinCodesSchema, readIds);
  add("unpin-codes <code-ids...>", "unpin codes", messages.MsgUnpinCodesSchema, readIds);
  add(
    "update-instantiate-config <update>",
    "change who may instantiate a code, as 1:nobody, 1:everybody or 1:alice,bob",
    messages.MsgUpdateInstantiateConfigSchema,
    readAccessUpdate,
  );
  add(
    "add-code-upload-params-addresses <addresses...>",
    "let more addresses upload code",
    messages.MsgAddCodeUploadParamsAddressesSchema,
    readAddresses,
  );
  add(
    "remove-code-upload-params-addresses <addresses...>",
    "stop addresses from uploading code",
    messages.MsgRemoveCodeUploadParamsAddressesSchema,
    readAddresses,
  );
}
