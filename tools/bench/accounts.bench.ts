import { sha256 } from "../../src/crypto/hashes.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import type { WeftProcess } from "../interop/programs.ts";
import { memoryOf, startDevelopmentChain, using } from "./chains.ts";
import { type Figure, inTurns } from "./figure.ts";
import { commit, funder, multiSend, sendsPerSecond } from "./load.ts";
import { sendCount } from "./sends.bench.ts";

const accountsPerTransaction = 5000;

const addressOf = (chain: WeftProcess, index: number): string =>
  encodeBech32(chain.prefix, sha256(`account ${index}`).subarray(0, 20));

async function createAccounts(chain: WeftProcess, count: number): Promise<void> {
  const payer = await funder(chain);
  for (let first = 0; first < count; first += accountsPerTransaction) {
    const addresses = Array.from({ length: accountsPerTransaction }, (_, offset) =>
      addressOf(chain, first + offset),
    );
    await commit(chain, multiSend(chain, payer, addresses, 1n));
  }
}

const [fewer, more] = [100_000, 1_000_000];

async function compare(
  name: string,
  [small, large]: readonly WeftProcess[],
  rate: (chain: WeftProcess, accounts: number, run: number) => Promise<number>,
): Promise<Figure> {
  return {
    name: `Sends with 1,000,000 accounts, ${name}`,
    unit: "/s",
    ...(await inTurns(
      5,
      (run) => rate(large, more, run),
      (run) => rate(small, fewer, run),
    )),
    target: { atLeast: 0.7 },
    note: "against 100,000 accounts",
  };
}

/** No recipient is paid twice, so none is in a cache. */
const toAnyAccount = (chain: WeftProcess, accounts: number, run: number): Promise<number> =>
  sendsPerSecond(chain, sendCount, {
    recipient: (index) => addressOf(chain, ((run * sendCount + index) * 7919) % accounts),
  });

export function measure(): Promise<Figure[]> {
  return using(startDevelopmentChain(), (small) =>
    using(startDevelopmentChain(), async (large) => {
      await createAccounts(large, more);
      await createAccounts(small, fewer);
      return [
        await compare("among the senders", [small, large], (chain) => sendsPerSecond(chain, sendCount)),
        await compare("to any of them", [small, large], toAnyAccount),
        {
          name: "Peak memory with 1,000,000 accounts",
          unit: "MB",
          value: memoryOf(large.child.pid, "VmHWM"),
          target: { atMost: 1000 },
          note: "resident, over the whole run, making the accounts included",
        },
      ];
    }),
  );
}
