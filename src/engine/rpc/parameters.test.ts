import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { toyChain } from "../fixtures/toy-chain.ts";
import { RpcError } from "./rpc-error.ts";

const texts = [
  ...[
    "",
    "0",
    "1",
    "2",
    "-1",
    "1.5",
    "1e3",
    "9223372036854775807",
    "9007199254740993",
    "true",
    "null",
    "asc",
    "\0",
    "\ud800",
  ],
  ...[
    "0x",
    "0xzz",
    "0x61",
    "YQ==",
    "ab".repeat(32),
    '"',
    '"a"',
    '"\\"',
    '"1"',
    "[",
    "[]",
    "{}",
    '{"toString":1}',
    "__proto__",
  ],
  ...[
    "tx.height>0",
    "tx.height=1e400",
    "block.height<=2",
    "tx.hash='zz'",
    "tx.hash>1",
    "a.b EXISTS",
    `tx.height<${"9".repeat(400)}`,
  ],
];
const value = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...texts) },
  fc.constantFrom(0, 1, 2, -1, 0.5, 2 ** 53, 1e300, true, false, { toString: 1 }),
  fc.jsonValue({ maxDepth: 1 }),
);

test("any parameters, in JSON or in a URI, are answered or refused, and never crash a method", async (t) => {
  const configure = (settings) => Object.assign(settings.rpc, { timeout_broadcast_tx_commit: "50ms" });
  const chain = await toyChain(t, { configure });
  await chain.broadcast("a", "sync");
  const listing = await (await fetch(chain.rpcUrl)).text();
  const methods = [...listing.matchAll(/^\/(\w+)\?(.*)$/gm)].map(([, name, query]) => ({
    name,
    parameters: [...new URLSearchParams(query).keys()],
  }));
  assert.ok(methods.length > 15);
  const thrown = t.mock.method(RpcError, "from");
  const call = fc.constantFrom(...methods).chain(({ name, parameters }) => {
    const named = fc.record(Object.fromEntries(parameters.map((key) => [key, value])), { requiredKeys: [] });
    const inUri = named.map((given) => {
      const pairs = Object.entries(given).map(([key, each]) => [
        key,
        typeof each === "string" ? each : JSON.stringify(each),
      ]);
      return new URLSearchParams(pairs);
    });
    return fc.tuple(
      fc.constant(name),
      fc.oneof(named, inUri, inUri, fc.array(value, { maxLength: 5 }), value),
    );
  });
  let answered = 0;
  const property = fc.asyncProperty(call, async ([name, parameters]) => {
    thrown.mock.resetCalls();
    answered += await chain.call(name, parameters).then(
      () => 1,
      () => 0,
    );
    const [cause] = thrown.mock.calls[0]?.arguments ?? [];
    if (cause) assert.match(cause.name, /^(RpcError|Refusal)$/, cause.stack);
  });
  await fc.assert(property, { seed: 13, numRuns: 3000 });
  assert.ok(answered > 300);
});
