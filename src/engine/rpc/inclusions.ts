import type { ExecTxResult } from "../../generated/tendermint/abci/types_pb.ts";
import { heightOf } from "../block.ts";
import type { Producer } from "../producer.ts";

export interface Inclusion {
  readonly height: number;
  readonly result: ExecTxResult;
}

type Waiter = (inclusion?: Inclusion) => void;

/** Lets requests wait for transactions to be committed. */
export class Inclusions {
  private readonly waiters = new Map<string, Set<Waiter>>();

  constructor(producer: Producer) {
    producer.blockListeners.add(({ block, hashes, response }) => {
      if (this.waiters.size === 0) return;
      for (const [index, hash] of hashes.entries()) {
        for (const waiter of this.waiters.get(hash) ?? [])
          waiter({ height: heightOf(block), result: response.txResults[index] });
      }
    });
  }

  /** Undefined if the time runs out first. */
  wait(hash: string, milliseconds: number): Promise<Inclusion | undefined> {
    return new Promise((resolve) => {
      const all = this.waiters.get(hash) ?? new Set();
      const waiter: Waiter = (inclusion) => {
        clearTimeout(timer);
        all.delete(waiter);
        if (all.size === 0) this.waiters.delete(hash);
        resolve(inclusion);
      };
      const timer = setTimeout(waiter, milliseconds).unref();
      this.waiters.set(hash, all.add(waiter));
    });
  }
}
