import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import type { KeyRecord } from "../../client/keyring.ts";
import { newMnemonic, privateKeyFromMnemonic } from "../../client/mnemonic.ts";
import { addressBytesOf } from "../../client/public-key.ts";
import { signerFromPrivateKey } from "../../client/signer.ts";
import { packAny } from "../../encoding/any.ts";
import { parseHex } from "../../encoding/binary.ts";
import { readTextFile } from "../../encoding/text-file.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import { LegacyAminoPubKeySchema } from "../../generated/cosmos/crypto/multisig/keys_pb.ts";
import { parseIntegerArgument, parseJsonArgument, refuse } from "../arguments.ts";
import type { Flags } from "../flags.ts";
import { printNote } from "../output.ts";
import { ask } from "../prompt.ts";
import type { KeySession } from "./key-session.ts";

async function store(
  session: KeySession,
  record: KeyRecord,
  privateKey?: Uint8Array,
  mnemonic?: string,
): Promise<void> {
  // Described first: a key must not be stored if its mnemonic then fails to be shown.
  const key = await session.describe({
    ...record,
    addressBytes: addressBytesOf(record.publicKey),
    publicKey: async () => record.publicKey,
  });
  if (!session.flags.dryRun) await (await session.keys()).keyring.add(record, privateKey);
  session.print(session.printsJson ? { ...key, ...(mnemonic && { mnemonic }) } : [key]);
  if (mnemonic && !session.printsJson) {
    printNote(
      `\nWrite this mnemonic down and keep it safe. Nothing else can recover the key.\n\n${mnemonic}`,
    );
  }
}

async function multisigKey(
  session: KeySession,
  { multisig, multisigThreshold, nosort }: Flags,
): Promise<Any> {
  const keys = await session.keys();
  const members = [];
  for (const name of multisig.split(",")) members.push(await keys.require(name.trim(), "--multisig"));
  if (new Set(members.map(({ addressBytes }) => String(addressBytes))).size < members.length) {
    throw new UserError("--multisig: a member is named twice");
  }
  const threshold = Number(parseIntegerArgument(multisigThreshold, "--multisig-threshold"));
  if (threshold < 1 || threshold > members.length)
    refuse("--multisig-threshold", `1 to ${members.length}`, multisigThreshold);
  if (!nosort) members.sort((left, right) => Buffer.compare(left.addressBytes, right.addressBytes));
  return packAny(LegacyAminoPubKeySchema, {
    threshold,
    publicKeys: await Promise.all(members.map((key) => key.publicKey())),
  });
}

async function givenKey(session: KeySession, text: string): Promise<Any> {
  const publicKey = await session.message(AnySchema, parseJsonArgument(text, "--pubkey"), "--pubkey");
  try {
    addressBytesOf(publicKey);
    return publicKey;
  } catch (error) {
    throw new UserError(`--pubkey: ${messageOf(error)}`);
  }
}

async function givenMnemonic({ source, recover, interactive }: Flags): Promise<string | undefined> {
  if (source) return readTextFile(source);
  if (recover) return (await ask("Enter your BIP-39 mnemonic: ", { secret: true })) ?? "";
  return (
    (interactive && (await ask("Enter your BIP-39 mnemonic, or nothing to make one: ", { secret: true }))) ||
    undefined
  );
}

function hdPathOf({ hdPath, coinType, account, index }: Flags): string {
  const coin = parseIntegerArgument(coinType, "--coin-type");
  return (
    hdPath ??
    `m/44'/${coin}'/${parseIntegerArgument(account, "--account")}'/0/${parseIntegerArgument(index, "--index")}`
  );
}

export async function addKey(session: KeySession, [name]: string[], flags: Flags): Promise<void> {
  if (!flags.dryRun) (await session.keys()).keyring.requireFree(name);
  if (flags.multisig)
    return store(session, { name, type: "multi", publicKey: await multisigKey(session, flags) });
  if (flags.pubkey)
    return store(session, { name, type: "offline", publicKey: await givenKey(session, flags.pubkey) });
  const hdPath = hdPathOf(flags);
  const given = await givenMnemonic(flags);
  const mnemonic = given ?? newMnemonic();
  const passphrase = flags.interactive
    ? await ask("Enter your BIP-39 passphrase, or nothing: ", { secret: true })
    : "";
  const privateKey = privateKeyFromMnemonic(mnemonic, hdPath, passphrase);
  const record = { name, type: "local", publicKey: signerFromPrivateKey(privateKey).publicKey } as const;
  await store(session, record, privateKey, given === undefined && !flags.noBackup ? mnemonic : undefined);
}

function publicKeyOfHex(privateKey: Uint8Array): Any {
  try {
    return signerFromPrivateKey(privateKey).publicKey;
  } catch {
    throw new UserError("hex: expected a secp256k1 private key of 64 hex digits");
  }
}

export async function importHex(session: KeySession, [name, given]: string[]): Promise<void> {
  const text = given ?? (await ask("Enter the private key in hex: ", { secret: true })) ?? "";
  const privateKey = parseHex(text.trim().replace(/^0x/, "")) ?? new Uint8Array();
  await store(session, { name, type: "local", publicKey: publicKeyOfHex(privateKey) }, privateKey);
}
