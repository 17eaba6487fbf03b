import type { Message, Registry } from "@bufbuild/protobuf";
import { broadcastTx } from "../api/broadcast.ts";
import { encodeBech32 } from "../encoding/address.ts";
import type { TxResponse } from "../generated/cosmos/base/abci/v1beta1/abci_pb.ts";
import type { Connection } from "./connection.ts";
import type { Signer } from "./signer.ts";
import { buildTx, encodeTx, packMessage, signTx, simulateTx, type TxOptions } from "./transaction.ts";

/** Sends one key's transactions to one node. */
export class SigningClient {
  readonly connection: Connection;
  readonly #signer: Signer;
  readonly #registry: Registry;
  #lastSend: Promise<unknown> = Promise.resolve();

  constructor(connection: Connection, signer: Signer, registry: Registry) {
    this.connection = connection;
    this.#signer = signer;
    this.#registry = registry;
  }

  async address(): Promise<string> {
    return encodeBech32(await this.connection.prefix(), this.#signer.addressBytes);
  }

  /** The bytes of a signed transaction. A message may be packed already. */
  async sign(messages: readonly Message[], options: TxOptions = {}): Promise<Uint8Array> {
    const { connection } = this;
    const [signer, registry] = [this.#signer, this.#registry];
    const { accountNumber, sequence: next } = await connection.account(await this.address());
    const sequence = options.unordered ? 0n : next;
    const packed = messages.map((message) => packMessage(message, registry));
    const tx = await buildTx(packed, options, (draft) =>
      simulateTx(connection, draft, [{ publicKey: signer.publicKey, sequence }]),
    );
    const context = { chainId: await connection.chainId(), mode: options.signMode ?? "direct", registry };
    return encodeTx(signTx(tx, [{ signer, accountNumber, sequence }], context));
  }

  /** Waits for the block. A failure is a response with a code. Calls take turns, as each needs the next sequence. */
  signAndBroadcast(messages: readonly Message[], options: TxOptions = {}): Promise<TxResponse> {
    const sent = this.#lastSend.then(async () => {
      const checked = await broadcastTx(this.connection.call, await this.sign(messages, options), "sync");
      return checked.code ? checked : this.connection.waitForTx(checked.txhash);
    });
    this.#lastSend = sent.catch(() => {});
    return sent;
  }
}
