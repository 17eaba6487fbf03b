import { gzipSync } from "node:zlib";
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { parseBase64, parseHex, toUtf8 } from "../../encoding/binary.ts";
import { parseJson } from "../../encoding/json-text.ts";
import { readUserFile } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { type AccessConfigSchema, AccessType } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { isGzip } from "../../modules/wasm/codes.ts";
import { ceilings } from "../../modules/wasm/limits.ts";
import { isWasm } from "../../vm/parse.ts";
import { collect, parseCoinsArgument, readJsonArgument, refuse } from "../arguments.ts";
import type { Flags } from "../flags.ts";
import type { Session } from "../session.ts";

/** A .wasm file or its gzip, packed either way. */
function readCodeFile(path: string): Uint8Array {
  const bytes = readUserFile(path, ceilings.maxCodeBytes);
  if (isGzip(bytes)) return bytes;
  if (isWasm(bytes)) return gzipSync(bytes, { level: 9 });
  throw new UserError(
    `${path} is neither a Wasm module nor a gzip: give the .wasm file of the contract's build`,
  );
}

/** JSON as it was written: the contract gets these very bytes. */
export function readMessage(text: string, name = "msg"): Uint8Array {
  const json = readJsonArgument(text, name);
  parseJson(json, name);
  return toUtf8(json);
}

export const addEncodingFlags = (command: Command, what: string): Command =>
  command
    .option("--ascii", `the ${what} is plain text`)
    .option("--hex", `the ${what} is hex`)
    .option("--b64", `the ${what} is base64`);

/** Undefined unless a flag or `usual` chooses an encoding. */
export function readEncoded(text: string, name: string, flags: Flags, usual: "hex"): Uint8Array;
export function readEncoded(text: string, name: string, flags: Flags): Uint8Array | undefined;
export function readEncoded(text: string, name: string, flags: Flags, usual?: "hex"): Uint8Array | undefined {
  const chosen = ["ascii", "hex", "b64"].filter((encoding) => flags[encoding]);
  if (chosen.length > 1) throw new UserError("give only one of --ascii, --hex and --b64");
  const encoding = chosen[0] ?? usual;
  if (encoding === "hex") return parseHex(text) ?? refuse(name, "hex, or text with --ascii", text);
  if (encoding === "b64") return parseBase64(text) ?? refuse(name, "base64", text);
  return encoding === "ascii" ? toUtf8(text) : undefined;
}

export const addAccessFlags = (command: Command): Command =>
  command
    .option("--instantiate-everybody [true]", "anyone may instantiate the code")
    .option("--instantiate-nobody [true]", "only the chain's authority may instantiate the code")
    .option(
      "--instantiate-anyof-addresses <addresses>",
      "these may instantiate the code, with commas between",
      collect,
    )
    .option("--instantiate-only-address <address>", "this one may instantiate the code");

function isSet(value: unknown, name: string): boolean {
  if (value === undefined || value === "false") return false;
  return value === true || value === "true" || refuse(name, "true or false", String(value));
}

export async function readAccess(
  session: Session,
): Promise<MessageInitShape<typeof AccessConfigSchema> | undefined> {
  const { flags } = session;
  const chosen: MessageInitShape<typeof AccessConfigSchema>[] = [];
  if (isSet(flags.instantiateEverybody, "--instantiate-everybody"))
    chosen.push({ permission: AccessType.EVERYBODY });
  if (isSet(flags.instantiateNobody, "--instantiate-nobody")) chosen.push({ permission: AccessType.NOBODY });
  if (flags.instantiateOnlyAddress) {
    const address = await session.address(flags.instantiateOnlyAddress, "--instantiate-only-address");
    chosen.push({ permission: AccessType.ONLY_ADDRESS, address });
  }
  if (flags.instantiateAnyofAddresses) {
    const addresses: string[] = [];
    for (const text of flags.instantiateAnyofAddresses.join(",").split(",")) {
      addresses.push(await session.address(text, "--instantiate-anyof-addresses"));
    }
    chosen.push({ permission: AccessType.ANY_OF_ADDRESSES, addresses });
  }
  if (chosen.length > 1) throw new UserError("give only one of the --instantiate flags");
  return chosen[0];
}

export const addCreationFlags = (command: Command): Command =>
  command
    .option("--label <text>", "a name for the contract in lists (required)")
    .option("--admin <address>", "who may migrate the contract")
    .option("--no-admin", "nobody may migrate the contract")
    .option("--amount <coins>", "coins to send to the contract")
    // Commander folds both into one value, in which the last would silently win.
    .on("option:admin", function (this: Command) {
      this.setOptionValue("hasAdmin", true);
    })
    .on("option:no-admin", function (this: Command) {
      this.setOptionValue("hasNoAdmin", true);
    });

export async function readCreation(session: Session, message: string) {
  const { label, admin, amount, hasAdmin, hasNoAdmin } = session.flags;
  if (!label) throw new UserError("--label is missing: every contract needs a name");
  if (hasAdmin === hasNoAdmin) {
    throw new UserError("give either --admin, or --no-admin for a contract that can never be migrated");
  }
  return {
    label,
    msg: readMessage(message),
    funds: amount ? parseCoinsArgument(amount, "--amount") : [],
    admin: hasAdmin ? await session.address(admin, "--admin") : "",
  };
}

export const readCode = async (session: Session, file: string) => ({
  wasmByteCode: readCodeFile(file),
  instantiatePermission: await readAccess(session),
});

export const addSaltFlags = (command: Command): Command =>
  addEncodingFlags(command, "salt").option("--fix-msg", "make the address depend on the message");
