import type { Message } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { broadcastTx } from "../api/broadcast.ts";
import type { AccountState } from "../client/connection.ts";
import { type Signer, signerFromPrivateKey } from "../client/signer.ts";
import {
  buildTx,
  type CompleteTx,
  encodeTx,
  packMessage,
  signTx,
  simulateTx,
  txSigners,
} from "../client/transaction.ts";
import { stringifyJson } from "../encoding/json-text.ts";
import { toProtoJson } from "../encoding/proto-json.ts";
import { UserError } from "../encoding/user-error.ts";
import type { TxResponse } from "../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import type { SimulateResponse } from "../generated/cosmos/tx/v1beta1/service_pb.ts";
import { TxSchema } from "../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { parseOptionalInteger } from "./arguments.ts";
import type { Cli } from "./cli.ts";
import { addTxFlags } from "./flags.ts";
import { printDocument, printNote } from "./output.ts";
import { confirm } from "./prompt.ts";
import { type Action, Session, withSession } from "./session.ts";
import { raisedGas } from "./tx/default-gas.ts";
import { readTxOptions } from "./tx/options.ts";
import { txResponseJson } from "./tx/report.ts";

export class TxSession extends Session {
  /** The address of `--from`, or of a positional signer. */
  async sender(positional?: string): Promise<string> {
    if (positional !== undefined) return this.address(positional, "from");
    if (this.flags.from === undefined)
      throw new UserError("--from is missing: give the name or address of the key that signs");
    return this.address(this.flags.from, "--from");
  }

  /** The addresses of `--from` and each `--co-signer`. */
  async signers(): Promise<string[]> {
    const addresses = [await this.sender()];
    for (const text of this.flags.coSigner ?? []) addresses.push(await this.address(text, "--co-signer"));
    return addresses;
  }

  async chainId(): Promise<string> {
    if (this.flags.chainId) return this.flags.chainId;
    // A home is not tied to whichever development chain happens to run.
    const saved = this.settings["chain-id"];
    if (saved && (this.flags.offline || !(await this.isDevelopment()))) return saved;
    if (this.flags.offline) throw new UserError("--offline needs --chain-id");
    return (await this.connection()).chainId();
  }

  /** The number and sequence that `address` signs `tx` with. The flags speak for `isMain` alone. */
  async account(address: string, tx: CompleteTx, isMain = true): Promise<AccountState> {
    const flags = isMain ? this.flags : {};
    const accountNumber = parseOptionalInteger(flags.accountNumber, "--account-number");
    const sequence = tx.body.unordered ? 0n : parseOptionalInteger(flags.sequence, "--sequence");
    if (accountNumber !== undefined && sequence !== undefined) return { accountNumber, sequence };
    if (this.flags.offline)
      throw new UserError("--offline needs --account-number and --sequence, and signs for one account");
    const account = await (await this.connection()).account(address);
    return { accountNumber: accountNumber ?? account.accountNumber, sequence: sequence ?? account.sequence };
  }

  async signer(nameOrAddress: string, name: string): Promise<Signer> {
    return signerFromPrivateKey(await (await (await this.keys()).require(nameOrAddress, name)).privateKey());
  }

  async simulate(tx: CompleteTx): Promise<SimulateResponse> {
    const connection = await this.connection();
    const seats = [];
    for (const address of txSigners(tx, this.registry)) {
      const publicKey = await (await (await this.keys()).find(address))?.publicKey();
      seats.push({ publicKey, sequence: (await this.account(address, tx, seats.length === 0)).sequence });
    }
    return simulateTx(connection, tx, seats);
  }

  printTx(tx: CompleteTx): void {
    printDocument(toProtoJson(TxSchema, tx, this.registry), this.flags.outputDocument);
  }

  async #sign(tx: CompleteTx): Promise<CompleteTx> {
    const accounts = [];
    for (const address of txSigners(tx, this.registry)) {
      const signer = await this.signer(address, "the signer");
      accounts.push({ signer, ...(await this.account(address, tx, accounts.length === 0)) });
    }
    return signTx(tx, accounts, {
      chainId: await this.chainId(),
      mode: this.flags.signMode ?? "direct",
      registry: this.registry,
    });
  }

  /** Does with the messages what the flags say. Returns the result if they were sent. */
  async send(messages: readonly Message[]): Promise<TxResponse | undefined> {
    const options = await readTxOptions(this);
    const packed = messages.map((message) => packMessage(message, this.registry));
    const build = (gas: typeof options.gas) =>
      buildTx(packed, { ...options, gas }, (draft) => this.simulate(draft));
    const estimate = async () => (await build("auto")).authInfo.fee?.gasLimit ?? 0n;
    const tx = await build(options.gas ?? (this.flags.raisesGas ? await raisedGas(estimate) : undefined));
    if (options.gas === "auto") printNote(`gas estimate: ${tx.authInfo.fee?.gasLimit}`);
    if (this.flags.dryRun) return undefined;
    if (this.flags.generateOnly) return void this.printTx(tx);
    const signed = await this.#sign(tx);
    if (this.flags.offline) return void this.printTx(signed);
    if (!this.flags.yes) {
      printNote(stringifyJson(toProtoJson(TxSchema, tx, this.registry), 2));
      await confirm("Send this transaction?");
    }
    return this.broadcast(signed);
  }

  /** Sends a signed transaction and prints the result. A failure is printed too, and then thrown. */
  async broadcast(tx: CompleteTx): Promise<TxResponse> {
    const connection = await this.connection();
    const mode = this.flags.broadcastMode ?? this.settings["broadcast-mode"] ?? "block";
    const checked = await broadcastTx(connection.call, encodeTx(tx), mode === "async" ? mode : "sync");
    const response = mode === "block" && !checked.code ? await connection.waitForTx(checked.txhash) : checked;
    const json = txResponseJson(this, response);
    const { tx: _tx, events: _events, logs: _logs, data: _data, info: _info, ...summary } = json;
    this.print(this.printsJson ? json : summary);
    if (!response.code) return response;
    throw new UserError(
      `the transaction failed with ${response.codespace}/${response.code}: ${response.rawLog || "the mempool refused it"}`,
    );
  }
}

/** Adds a command that makes a transaction, with the usual flags. `usage` is such as "store <file>". */
export function addTxCommand(
  parent: Command,
  cli: Cli,
  usage: string,
  summary: string,
  action: Action<TxSession>,
): Command {
  return withSession(
    addTxFlags(parent.command(usage).description(summary)),
    (flags) => new TxSession(cli, flags),
    action,
  );
}
