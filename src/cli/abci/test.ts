import type { AbciClient } from "../../abci/methods.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { equalBytes, fromBinary, fromUtf8, toUtf8, uint64ToBinary } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { ResponseProcessProposal_ProposalStatus as Status } from "../../generated/tendermint/abci/types_pb.ts";

function expect(name: string, holds: boolean, problem: string): void {
  process.stdout.write(`${holds ? "Passed" : "Failed"} test: ${name}\n`);
  if (!holds) throw new UserError(`${name}: ${problem}`);
}

/** What an example's Info says: the kvstore's size, or the counter's transactions. */
async function progress(client: AbciClient) {
  const info = await client.call("info");
  const [, field, count] = /^\{(?:"hashes":\d+,)?"(size|txs)":(\d+)\}$/.exec(info.data) ?? [];
  if (!field) throw new UserError("test changes the state, so it runs only against a kvstore or a counter");
  return { ...info, isCounter: field === "txs", count: BigInt(count) };
}

/** Takes a kvstore or a counter through one block. */
export async function runTest(client: AbciClient): Promise<void> {
  const before = await progress(client);
  const txs = [before.count, before.count + 1n].map((nonce) =>
    before.isCounter ? fromBinary(uint64ToBinary(nonce)) : toUtf8(`test${nonce}=passed`),
  );
  expect(
    "Echo",
    (await client.call("echo", { message: "test" })).message === "test",
    "another text came back",
  );

  const validator = { pubKey: { sum: { case: "ed25519" as const, value: sha256("test") } }, power: 10n };
  const { validators } = await client.call("initChain", { validators: [validator] });
  expect("InitChain", validators.length === 0, "the validators were replaced");

  const { code } = await client.call("checkTx", { tx: txs[0] });
  expect("CheckTx", code === 0, `a valid transaction got code ${code}`);

  const proposed = (await client.call("prepareProposal", { txs, maxTxBytes: 1000n })).txs;
  expect(
    "PrepareProposal",
    equalBytes(Buffer.concat(proposed), Buffer.concat(txs)),
    "the transactions changed",
  );

  const { status } = await client.call("processProposal", { txs });
  expect("ProcessProposal", status === Status.ACCEPT, "a valid block was not accepted");

  const height = before.lastBlockHeight + 1n;
  const { txResults, appHash } = await client.call("finalizeBlock", { txs, height });
  const codes = txResults.map((result) => result.code).join(", ");
  expect("FinalizeBlock", codes === "0, 0", `two valid transactions got the codes ${codes}`);

  await client.call("commit");
  const after = await progress(client);
  const isKept = after.lastBlockHeight === height && equalBytes(after.lastBlockAppHash, appHash);
  expect("Commit", isKept, "Info does not give the block's height and app hash");

  const [query, expected] = before.isCounter
    ? [{ path: "tx" }, `${before.count + 2n}`]
    : [{ data: toUtf8(`test${before.count}`) }, "passed"];
  const value = fromUtf8((await client.call("query", query)).value);
  expect("Query", value === expected, `the answer is "${value}", not "${expected}"`);
}
