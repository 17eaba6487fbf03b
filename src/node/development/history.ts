// The controls over blocks and time. See specs/node/development.md.
import type { Application } from "../../app/application.ts";
import { parseHex, toUpperHex } from "../../encoding/binary.ts";
import { second, timeFromWire } from "../../encoding/time.ts";
import { formatTime, parseTime } from "../../encoding/time-text.ts";
import { type BlockRecord, heightOf } from "../../engine/block.ts";
import type { Producer } from "../../engine/producer.ts";
import { Refusal } from "../../engine/refusal.ts";
import { timeJson } from "../../engine/rpc/json.ts";
import { method, type RpcMethods, required } from "../../engine/rpc/method.ts";

const mostBlocks = 10_000;
const endOfTime = BigInt(Date.UTC(2262, 0) / 1000) * second;

function readTime(given: unknown): bigint {
  const text = typeof given === "string" || typeof given === "number" ? String(given) : "";
  const time = /^\d{1,18}$/.test(text) ? BigInt(text) * second : parseTime(text);
  if (time === undefined)
    throw new Refusal("time must be such as 2030-01-31T12:00:00Z, or whole seconds since 1970");
  return time;
}

/** Lets what was broadcast before a control come before it in the chain too. */
export async function commitWaiting(producer: Producer): Promise<void> {
  if (await producer.betweenBlocks(async () => producer.mempool.size > 0)) await producer.makeBlock();
}

export function historyMethods(producer: Producer, application: Application): RpcMethods {
  const { store } = producer.chain;
  const latest = (): BlockRecord => store.tip as BlockRecord;
  const position = ({ meta: { header } }: BlockRecord): object => ({
    height: `${header.height}`,
    time: timeJson(header.time),
  });

  async function mineAt(choose: (now: bigint) => bigint): Promise<object> {
    await commitWaiting(producer);
    const time = (now: bigint): bigint => {
      const [chosen, last] = [choose(now), timeFromWire(latest().meta.header.time)];
      if (chosen >= endOfTime) throw new Refusal("the chain's clock cannot reach the year 2262");
      if (chosen > last) return chosen;
      throw new Refusal(
        `${formatTime(chosen)} is in the past: the last block's time is ${formatTime(last)}; revert to go back`,
      );
    };
    return position((await producer.makeBlock({ time })).block);
  }

  function snapshot(id: unknown): BlockRecord {
    const hash = typeof id === "string" ? parseHex(id) : undefined;
    const block = hash && store.blockByHash(hash);
    if (!block)
      throw new Refusal(
        "unknown snapshot: the id is not one that dev_snapshot gave, or its block has been reverted or pruned",
      );
    if (heightOf(block) >= application.store.earliestVersion) return block;
    throw new Refusal(
      `the snapshot's state at height ${heightOf(block)} has been pruned; the lowest is ${application.store.earliestVersion}`,
    );
  }

  return {
    dev_mine: method({ blocks: "integer" }, async ({ blocks = 1 }) => {
      if (blocks < 1 || blocks > mostBlocks)
        throw new Refusal(`blocks must be from 1 to ${mostBlocks}, not ${blocks}`);
      for (let made = 1; made < blocks; made++) await producer.makeBlock();
      return position((await producer.makeBlock()).block);
    }),

    dev_advance_time: method({ seconds: "integer" }, (parameters) => {
      const seconds = required(parameters.seconds, "seconds");
      if (seconds < 0)
        throw new Refusal("seconds cannot be negative, which would be a time in the past; revert to go back");
      return mineAt((now) => now + BigInt(seconds) * second);
    }),

    dev_set_time: method({ time: "json" }, (parameters) => {
      const time = readTime(required(parameters.time, "time"));
      return mineAt(() => time);
    }),

    dev_snapshot: method({}, async () => {
      await commitWaiting(producer);
      return producer.betweenBlocks(async () => ({
        id: toUpperHex(latest().meta.blockId.hash),
        ...position(latest()),
      }));
    }),

    dev_revert: method({ id: "json" }, async (parameters) => {
      const id = required(parameters.id, "id");
      return position(
        await producer.revert(
          () => snapshot(id),
          (height) => application.rollback(height),
        ),
      );
    }),
  };
}
