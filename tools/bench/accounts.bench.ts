import { sha256 } from "../../src/crypto/hashes.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import type { WeftProcess } from "../interop/programs.ts";
import { memoryOf, startDevelopmentChain, using } from "./chains.ts";
import { type Figure, median } from "./figure.ts";
import { commit, funder, multiSend, sendsPerSecond } from "./load.ts";

const accountsPerTransaction = 5000;
const sends = 20_000;

const addressOf = (chain: WeftProcess, index: number): string =>
  encodeBech32(chain.prefix, sha256(`account ${index}`).subarray(0, 20));

async function createAccounts(chain: WeftProcess, from: number, to: number): Promise<void> {
  const payer = await funder(chain);
  for (let first = from; first < to; first += accountsPerTransaction) {
    const addresses = Array.from({ length: accountsPerTransaction }, (_, offset) =>
      addressOf(chain, first + offset),
    );
    await commit(chain, multiSend(chain, payer, addresses, 1n));
  }
}

/** The rates among the senders alone, and to recipients all over the state, of whom none is paid twice. */
async function rates(chain: WeftProcess, accounts: number): Promise<{ among: number; across: number }> {
  const among: number[] = [];
  const across: number[] = [];
  for (let run = 0; run < 3; run++) {
    among.push(await sendsPerSecond(chain, sends));
    across.push(
      await sendsPerSecond(chain, sends, {
        recipient: (index) => addressOf(chain, ((run * sends + index) * 7919) % accounts),
      }),
    );
  }
  return { among: median(among), across: median(across) };
}

export function measure(): Promise<Figure[]> {
  return using(startDevelopmentChain(), async (chain) => {
    await createAccounts(chain, 0, 100_000);
    const small = await rates(chain, 100_000);
    await createAccounts(chain, 100_000, 1_000_000);
    const large = await rates(chain, 1_000_000);
    const against = { unit: "/s", target: { atLeast: 0.7 }, note: "against 100,000 accounts" };
    return [
      {
        name: "Sends with 1,000,000 accounts, among the senders",
        value: large.among,
        baseline: small.among,
        ...against,
      },
      {
        name: "Sends with 1,000,000 accounts, to any of them",
        value: large.across,
        baseline: small.across,
        ...against,
      },
      {
        name: "Peak memory with 1,000,000 accounts",
        unit: "MB",
        value: memoryOf(chain, "VmHWM"),
        target: { atMost: 1000 },
        note: "resident, over the whole run, making the accounts included",
      },
    ];
  });
}
