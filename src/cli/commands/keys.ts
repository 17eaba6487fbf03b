import type { Command } from "commander";
import { newMnemonic } from "../../client/mnemonic.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { parseHex, toHex, toUpperHex } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { refuse } from "../arguments.ts";
import type { Cli } from "../cli.ts";
import { addClientFlags, plainSwitch } from "../flags.ts";
import { addKey, importHex } from "../keys/add.ts";
import { KeySession } from "../keys/key-session.ts";
import { printLine } from "../output.ts";
import { confirm } from "../prompt.ts";
import { type Action, readAddress, withSession } from "../session.ts";

export function define(command: Command, cli: Cli): void {
  const add = (usage: string, summary: string, action: Action<KeySession>): Command =>
    withSession(
      addClientFlags(command.command(usage).description(summary)),
      (flags) => new KeySession(cli, flags),
      action,
    );

  add("add <name>", "Make a key, recover one from its mnemonic, or record a public or multisig key", addKey)
    .option("--recover", "read the mnemonic from standard input instead of making one")
    .option("--source <file>", "read the mnemonic from this file")
    .option("-i, --interactive", "ask for a mnemonic and a BIP-39 passphrase")
    .option("--coin-type <number>", "the BIP-44 coin type", "118")
    .option("--account <number>", "the BIP-44 account", "0")
    .option("--index <number>", "the BIP-44 address index", "0")
    .option("--hd-path <path>", "the whole path, such as m/44'/118'/0'/0/0")
    .option("--multisig <names>", "the keys of a multisig's members, with commas between")
    .option("--multisig-threshold <number>", "how many members must sign", "1")
    .option("--nosort", "keep the members in the order given")
    .option("--pubkey <json>", "a public key, as `keys show --pubkey` prints it")
    .addOption(plainSwitch("--no-backup", "do not print the mnemonic"))
    .option("--dry-run", "print the key without storing it");

  add("list", "List the keys", async (session, _, flags) => {
    const keys = (await session.keys()).list();
    if (flags.listNames) for (const { name } of keys) printLine(name);
    else session.print(await Promise.all(keys.map((key) => session.describe(key))));
  }).option("-n, --list-names", "print only their names");

  add("show <name-or-address>", "Show a key", async (session, [name], flags) => {
    const key = await session.describe(await (await session.keys()).require(name, "name-or-address"));
    if (flags.address || flags.pubkey) printLine(flags.address ? key.address : key.pubkey);
    else session.print(session.printsJson ? key : [key]);
  })
    .option("-a, --address", "print only its address")
    .option("-p, --pubkey", "print only its public key");

  add("delete <names...>", "Delete keys", async (session, names, flags) => {
    const records = await Promise.all(names.map((name) => session.storedKey(name)));
    if (!flags.yes) await confirm(`Delete ${records.map(({ name }) => name).join(", ")} for good?`);
    for (const record of new Map(records.map((each) => [each.name, each])).values())
      (await session.keys()).keyring.delete(record);
  }).option("-y, --yes", "delete without asking");

  add("rename <name> <new-name>", "Rename a key", async (session, [name, newName]) => {
    (await session.keys()).keyring.rename(await session.storedKey(name), newName);
  }).option("-y, --yes", "accepted for scripts written for wasmd");

  add("export <name>", "Print a private key in hex, unencrypted", async (session, [name], flags) => {
    if (!flags.unarmoredHex || !flags.unsafe)
      throw new UserError("this prints the private key in the clear, so it needs --unarmored-hex --unsafe");
    const key = await (await session.keys()).require(name, "name");
    if (!flags.yes) await confirm("Print the private key unencrypted?");
    printLine(toHex(await key.privateKey()));
  })
    .option("--unarmored-hex", "print hex")
    .option("--unsafe", "accept that whoever sees the output holds the key")
    .option("-y, --yes", "print without asking");

  add("import-hex <name> [hex]", "Store a private key given in hex, or on standard input", importHex);

  add("mnemonic", "Print a new mnemonic without storing a key", () => printLine(newMnemonic()));

  add(
    "parse <address-or-hex>",
    "Turn an address into hex, or hex into an address",
    async (session, [text]) => {
      const decoded = readAddress(text);
      if (decoded) return session.print({ human: decoded.prefix, bytes: toUpperHex(decoded.bytes) });
      const bytes = parseHex(text) ?? refuse("address-or-hex", "a bech32 address or hex", text);
      session.print({ formats: [encodeBech32(await session.prefix(), bytes)] });
    },
  );
}
