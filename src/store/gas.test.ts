import assert from "node:assert/strict";
import { test } from "node:test";
import { Branch } from "./branch.ts";
import { bytes, openStore } from "./fixtures/helpers.ts";
import { GasMeter, meteredStore, OutOfGas } from "./gas.ts";

const root = await openStore();

function gasOf(use, meter = new GasMeter(Infinity)) {
  const store = new Branch(root.latest()).store("bank");
  store.set("a", bytes("1"));
  store.set("bb", bytes("222"));
  use(meteredStore(store, meter));
  return meter.consumed;
}

const charges = [
  ["a test", (store) => store.has("a"), 1000],
  ["a read", (store) => store.get("bb"), 1015],
  ["a read of nothing", (store) => store.get("c"), 1003],
  ["a write", (store) => store.set("c", bytes("12")), 2090],
  ["a deletion", (store) => store.delete("a"), 1000],
  ["an empty iteration", (store) => [...store.iterate({ start: "c" })], 30],
  ["an iteration that stops on its first entry", (store) => store.iterate().next(), 36],
  ["a whole iteration", (store) => [...store.iterate()], 36 + 36 + 45],
  ["a whole reverse iteration", (store) => [...store.iterate({ reverse: true })], 45 + 45 + 36],
];

for (const [name, use, gas] of charges) test(`${name} costs ${gas}`, () => assert.equal(gasOf(use), gas));

test("a meter runs out only past its limit, and counts the charge that passed it", () => {
  const meter = new GasMeter(2000);
  assert.throws(
    () => gasOf((store) => store.set("c", bytes("12")), meter),
    (error) => error instanceof OutOfGas && error.meter === meter && error.reason === "WritePerByte",
  );
  assert.deepEqual([meter.consumed, meter.remaining], [2030, 0]);
});

test("an empty key is refused", () => {
  assert.throws(() => gasOf((store) => store.set("", bytes("1"))), /cannot be empty/);
});
