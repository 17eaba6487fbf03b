import assert from "node:assert/strict";
import { test } from "node:test";
import { simulate } from "../simulate/simulate.ts";

test("every message of the chain succeeds in the simulation, and the replicas agree", async () => {
  const { findings } = await simulate({ seed: 2, blocks: 600, coverage: "stop" });
  assert.deepEqual([...findings.keys()], []);
});
