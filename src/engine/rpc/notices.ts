// What subscribers hear of a block.
import { toBase64 } from "../../encoding/binary.ts";
import type { Event } from "../../generated/tendermint/abci/types_pb.ts";
import { heightOf } from "../block.ts";
import type { Condition } from "../query.ts";
import type { CommittedBlock } from "../storage/block-store.ts";
import { validatorAddress } from "../validators.ts";
import { blockJson, eventJson, headerJson, resultJson, updatesJson, validatorJson } from "./json.ts";

/** One event of the node. It is worked out only if a subscription needs it, and then once for all. */
export class Notice {
  private readonly kind: string;
  private readonly value: () => object;
  private readonly events: readonly Event[];
  private readonly ownTags: Record<string, string>;
  private tagged?: Map<string, string[]>;
  private encoded?: Buffer;

  constructor(
    kind: string,
    value: () => object,
    events: readonly Event[] = [],
    ownTags: Record<string, string> = {},
  ) {
    this.kind = kind;
    this.value = value;
    this.events = events;
    this.ownTags = { ...ownTags, "tm.event": kind };
  }

  private get tags(): Map<string, string[]> {
    if (this.tagged) return this.tagged;
    const tags = new Map<string, string[]>();
    for (const { type, attributes } of this.events) {
      for (const { key, value } of attributes) {
        if (!tags.get(`${type}.${key}`)?.push(value)) tags.set(`${type}.${key}`, [value]);
      }
    }
    for (const [tag, value] of Object.entries(this.ownTags)) tags.set(tag, [value]);
    this.tagged = tags;
    return tags;
  }

  meets(conditions: readonly Condition[]): boolean {
    return conditions.every(({ tag, operator, matches }) => {
      if (Object.hasOwn(this.ownTags, tag)) return matches(this.ownTags[tag]);
      return (
        this.tags.get(tag)?.some(matches) ??
        (operator === "EXISTS" && this.events.some(({ type }) => type === tag))
      );
    });
  }

  /** The end of a subscription's message, after its id and query. */
  get tail(): Buffer {
    const data = (): object => ({ type: `tendermint/event/${this.kind}`, value: this.value() });
    this.encoded ??= Buffer.from(
      `${JSON.stringify({ data: data(), events: Object.fromEntries(this.tags) }).slice(1)}}`,
    );
    return this.encoded;
  }
}

export function* noticesOf({ block, transactions, hashes, response }: CommittedBlock): Generator<Notice> {
  const height = `${heightOf(block)}`;
  const events = (): object[] => response.events.map(eventJson);
  const finalized = (): object => ({
    events: events(),
    tx_results: response.txResults.map(resultJson),
    ...updatesJson(response),
  });
  yield new Notice(
    "NewBlock",
    () => ({ ...blockJson(block, transactions), result_finalize_block: finalized() }),
    response.events,
  );
  yield new Notice("NewBlockHeader", () => ({ header: headerJson(block.meta.header) }));
  yield new Notice(
    "NewBlockEvents",
    () => ({ height, events: events(), num_txs: `${hashes.length}` }),
    response.events,
  );
  for (const [index, result] of response.txResults.entries()) {
    const value = (): object => ({
      TxResult: { height, index, tx: toBase64(transactions[index]), result: resultJson(result) },
    });
    yield new Notice("Tx", value, result.events, { "tx.hash": hashes[index], "tx.height": height });
  }
  if (response.validatorUpdates.length === 0) return;
  yield new Notice("ValidatorSetUpdates", () => ({
    validator_updates: response.validatorUpdates.flatMap(({ pubKey, power }) =>
      pubKey
        ? validatorJson({
            address: validatorAddress(pubKey),
            pubKey,
            votingPower: power,
            proposerPriority: 0n,
          })
        : [],
    ),
  }));
}
