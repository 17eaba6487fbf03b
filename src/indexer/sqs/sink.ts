import { randomUUID } from "node:crypto";
import { lastBlock } from "../../app/consensus.ts";
import { unmetered } from "../../app/scopes.ts";
import { toHex } from "../../encoding/binary.ts";
import { timeJson } from "../../engine/rpc/json.ts";
import type { StateChange } from "../../store/types.ts";
import type { Ledger } from "../ledger.ts";
import type { IndexSettings } from "../settings.ts";
import { decodeBlock } from "../stream/history.ts";
import type { Block, Commit, Restart, Sink } from "../stream/sink.ts";
import { blockMessages, changeMessage, type Message } from "./messages.ts";
import { Publisher, type Series } from "./publisher.ts";

/** Far above a block's own indexes, whose objects in the bucket must not be replaced. */
const firstResetIndex = 1_000_000_000;

/** See specs/node/index-queues.md. */
export class SqsSink implements Sink {
  readonly name = "sqs";
  readonly #publisher: Publisher;
  /** Changes with each reset, after which a FIFO queue must not take a block for a repeat. */
  #epoch = "";
  /** Where the last block's own messages ended. */
  #series: Series | undefined;

  constructor(
    private readonly ledger: Ledger,
    settings: IndexSettings["streaming"]["sqs"],
  ) {
    this.#publisher = new Publisher(settings, ledger.identity.chainId.replace(/[^!-~]/g, "_"));
  }

  open(): Promise<undefined> {
    return this.#publisher.check().then(() => undefined);
  }

  async startOver({ position: { height }, pages }: Restart): Promise<void> {
    const { store, chain } = this.ledger;
    const time = height > 0n ? lastBlock.require(unmetered(store.at(Number(height)))).time : undefined;
    this.#epoch = randomUUID();
    const series = { height, time: timeJson(time), identity: this.#epoch, next: firstResetIndex };
    await this.#publisher.publish(series, [{ type: "reset", data: { height: `${height}` } }]);
    for await (const entries of pages([...chain.states].map((state) => ({ state, prefix: "" })))) {
      await this.#publisher.publish(series, this.#messages(entries));
    }
  }

  async finalize({ position, bytes }: Block): Promise<void> {
    const { request, response } = decodeBlock(bytes);
    const identity = toHex(position.appHash) + this.#epoch;
    this.#series = { height: position.height, time: timeJson(request.time), identity, next: 0 };
    await this.#publisher.publish(this.#series, blockMessages(this.ledger, request, response));
  }

  commit({ changes }: Commit): Promise<void> {
    return this.#publisher.publish({ ...(this.#series as Series) }, this.#messages(changes));
  }

  async close(): Promise<void> {
    this.#publisher.close();
  }

  *#messages(changes: readonly StateChange[]): Generator<Message> {
    for (const change of changes) yield changeMessage(this.ledger, change);
  }
}
