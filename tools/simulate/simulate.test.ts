import assert from "node:assert/strict";
import { test } from "node:test";
import { simulate } from "./simulate.ts";

test("replicas agree on random blocks, and nothing crashes, breaks or is lost", async () => {
  const { findings, succeeded, transactions } = await simulate({ seed: 1, blocks: 40 });
  assert.deepEqual([...findings.keys()], []);
  assert.ok(succeeded > transactions / 3 && succeeded < transactions);
});

test("the simulation finds each flaw of a flawed chain", async () => {
  const chainFile = new URL("fixtures/flawed-chain.ts", import.meta.url);
  const { findings } = await simulate({ seed: 1, blocks: 4, coverage: "require", chainFile });
  const report = [...findings.keys()].join("\n");
  for (const expected of [
    /weft\.dev\.v1\.\w+ has no generator/,
    /MsgTimeoutOnClose never succeeded/,
    /a handler crashed: SyntaxError/,
    /the serving replica differs in appHash/,
    /the restarting replica differs in appHash/,
    /an invariant broke: flawed: it has a note/,
    /export and import changed flawed\.01/,
  ]) {
    assert.match(report, expected);
  }
});
