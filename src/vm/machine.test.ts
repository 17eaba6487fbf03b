import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { ProgramCache } from "./cache.ts";
import { InvalidCode, Trap } from "./errors.ts";
import { bareMachine } from "./fixtures/bare-machine.ts";
import { assemble, hostCaller, puppet, realContract, withMigrateVersion } from "./fixtures/contracts.ts";
import { branches } from "./fixtures/frames.ts";
import { encodeJson, MalformedJson, parseJson } from "./json.ts";
import { defaultUploadLimits } from "./limits.ts";
import { checkUpload, compile } from "./program.ts";

const rules = { limits: defaultUploadLimits, capabilities: ["iterator", "staking", "stargate"] };

function upload(code) {
  checkUpload(code, rules);
  return compile(code);
}

/** Runs instructions in an export of the puppet, which then returns a result. */
function runBody(body, { more = "", gas } = {}) {
  const code = puppet(`${more} (func (export "test") (result i32) ${body} (call $done))`);
  return bareMachine(compile(code)).call("test", [], gas);
}

const bare = (fields, features) =>
  assemble(
    `(module ${fields} (func (export "interface_version_8") (export "allocate") (export "deallocate")))`,
    features,
  );
const memory = '(memory (export "memory") 1)';

test("instructions cost what wasmvm charges", () => {
  const extra = (body) => runBody(body).gasUsed - runBody("").gasUsed;
  assert.equal(extra("nop nop"), 2 * 115);
  assert.equal(extra("(block)"), 115 + 1610);
  assert.equal(extra("(block (br 0) nop)"), 115 + 1610);
  assert.equal(extra("(loop)"), 2 * 1610);
  assert.equal(extra("(if (i32.const 1) (then nop) (else nop nop))"), 2 * 115 + 2 * 1610);
  assert.equal(extra(`(local ${"i32 ".repeat(31)})`), 2 * 115);
});

test("a call succeeds on exactly its gas, and uses all of one less", () => {
  const body =
    "(local i32) (loop (br_if 0 (i32.ne (local.tee 0 (i32.add (local.get 0) (i32.const 1))) (i32.const 1000000))))";
  const { gasUsed } = runBody(body);
  assert.ok(runBody(body, { gas: gasUsed }).result);
  assert.deepEqual(runBody(body, { gas: gasUsed - 1 }), {
    gasUsed: gasUsed - 1,
    error: new Trap("out of gas"),
  });
});

test("an access traps exactly where the memory in use ends, however large it once was", () => {
  runBody("(drop (memory.grow (i32.const 510))) (i64.store (i32.const 33554424) (i64.const -1))");
  for (const [access, width] of [
    ["i32.load8_u", 1],
    ["i64.load16_s", 2],
    ["f32.load", 4],
    ["i64.load", 8],
  ]) {
    const load = (address, offset) => runBody(`(drop (${access} offset=${offset} (i32.const ${address})))`);
    assert.ok(load(131072 - width - 5, 5).result);
    for (const [address, offset] of [
      [131072 - width - 4, 5],
      [-1, 1],
      [0, 2 ** 32 - 1],
      [33554432, 0],
      [2 ** 31, 2 ** 31],
    ]) {
      assert.match(load(address, offset).error.message, /outside its memory/);
    }
  }
  assert.match(
    runBody("(i32.store8 (i32.const 33554432) (i32.const 0))").error.message,
    /outside its memory/,
  );
});

test("nothing that one program writes is left for the next", () => {
  const scan = `(local $at i32) (drop (memory.grow (i32.const 1))) (local.set $at (i32.const 1024))
    (loop (if (i64.ne (i64.load (local.get $at)) (i64.const 0)) (then unreachable))
      (br_if 0 (i32.ne (local.tee $at (i32.add (local.get $at) (i32.const 8))) (i32.const 196608))))`;
  const reader = bareMachine(compile(puppet(`(func (export "test") (result i32) ${scan} (call $done))`)));
  const store = fc.tuple(
    fc.constantFrom("i32.store8", "i32.store16", "i32.store", "i64.store32", "i64.store"),
    fc.integer({ min: 1, max: 46 }),
    fc.integer({ min: -8, max: 8 }),
    fc.constantFrom(0, 3, 4096),
  );
  fc.assert(
    fc.property(fc.array(store, { minLength: 1, maxLength: 4 }), (stores) => {
      const writes = stores.map(
        ([kind, block, shift, offset]) =>
          `(${kind} offset=${offset} (i32.const ${block * 4096 + shift}) (${kind.slice(0, 3)}.const -1))`,
      );
      runBody(`(drop (memory.grow (i32.const 1))) ${writes.join(" ")} unreachable`);
      assert.equal(reader.call("test", []).error, undefined);
    }),
    { seed: 6, numRuns: 40 },
  );
});

test("recursion is cut short before V8's stack ends, where optimised frames would be larger", async () => {
  const products = Array.from(
    { length: 400 },
    (_, index) => `(i64.mul (local.get 0) (i64.const ${2 * index + 1001}))`,
  );
  const mix = products
    .map((product) => `(global.set $mixed (i64.xor (global.get $mixed) ${product}))`)
    .join("");
  const more = `(global $mixed (mut i64) (i64.const 0))
    (func $wide (param i64) ${mix} (if (i64.ne (local.get 0) (i64.const 0)) (then (call $wide (i64.sub (local.get 0) (i64.const 1))) ${mix})))
    (func (export "deep") (result i32) (call $wide (i64.const 1000)) (call $done))
    (func (export "endless") (result i32) (call $wide (i64.const -1)) (call $done))`;
  const { call } = bareMachine(compile(puppet(more)));
  const first = call("endless", []);
  assert.deepEqual(first.error, new Trap("call stack exhausted"));
  // V8 optimises only a function that has returned often, and does so on another thread.
  for (let round = 0; round < 20; round++) {
    assert.equal(call("deep", []).error, undefined);
    await setTimeout(25);
    assert.deepEqual(call("endless", []), first);
  }
});

test("gas is checked in a row of calls, and on the way back from deep ones", () => {
  const work = "nop ".repeat(50_000);
  const more = `(func $leaf ${work})
    (func $back (param i32) (if (local.get 0) (then (call $back (i32.sub (local.get 0) (i32.const 1))))) ${work})`;
  for (const calls of ["(call $leaf)".repeat(1000), "(call $back (i32.const 1000))"]) {
    const code = puppet(`${more} (func (export "test") (result i32) ${calls} unreachable)`);
    const { host, call } = bareMachine(compile(code));
    let pulses = 0;
    host.pulse = () => pulses++;
    // Far more than one slice of gas, each of which the host must hand out.
    assert.match(call("test", []).error.message, /unreachable/);
    assert.ok(pulses >= 5, `${pulses} pulses`);
  }
});

test("an instance starts afresh after a trap, and while another of its program is running", () => {
  const program = compile(puppet());
  const [outer, inner] = [bareMachine(program), bareMachine(program)];
  const taint = ({ call }) => call("execute", ["{}", "{}", '{"taint":0}']);
  const fresh = taint(outer);
  assert.equal(fresh.error, undefined);
  outer.host.query = (request) => {
    for (const deed of ["grow", "recurse", "miss"]) {
      inner.call("execute", ["{}", "{}", `{"${deed}":0}`]);
      assert.deepEqual(taint(inner), fresh);
    }
    return request;
  };
  assert.equal(outer.call("execute", ["{}", "{}", '{"ask":"the same"}']).error, undefined);
  assert.equal(`${outer.storage.get("answer")}`, '"the same"');
  assert.deepEqual(taint(outer), fresh);
});

test("converting a NaN keeps its sign and payload, and makes it quiet", () => {
  const holds = (from, to, conversion, input, expected) => {
    const [bits, wide] = [from.replace("f", "i"), to.replace("f", "i")];
    const converted = `(${to}.${conversion}_${from} (${from}.reinterpret_${bits} (${bits}.const ${input})))`;
    const body = `(if (${wide}.ne (${wide}.reinterpret_${to} ${converted}) (${wide}.const ${expected})) (then unreachable))`;
    assert.equal(runBody(body).error, undefined, `${conversion} ${input}`);
  };
  holds("f64", "f32", "demote", "0xfffb6a6901840d20", "0xffdb5348");
  holds("f64", "f32", "demote", "0x7ff0000000000001", "0x7fc00000");
  holds("f64", "f32", "demote", "0x3ff0000000000000", "0x3f800000");
  holds("f32", "f64", "promote", "0x7f82fa52", "0x7ff85f4a40000000");
  holds("f32", "f64", "promote", "0xffc00000", "0xfff8000000000000");
  holds("f32", "f64", "promote", "0xbf800000", "0xbff0000000000000");
});

test("traps are named in our own words", () => {
  const more = "(table 1 1 funcref) (type $void (func))";
  assert.match(runBody("(drop (i32.div_u (i32.const 1) (i32.const 0)))").error.message, /divided by zero/);
  assert.match(runBody("(call_indirect (type $void) (i32.const 0))", { more }).error.message, /table lacks/);
  assert.match(runBody("(call $debug (i32.const 0))").error.message, /region at 0 is invalid/);
  assert.match(
    runBody("(call $debug (call $region (i32.const 131000) (i32.const 100)))").error.message,
    /outside memory/,
  );
  assert.match(
    runBody("(drop (call $keep (i32.const 8) (i32.const 0) (call $done)))").error.message,
    /key may not be empty/,
  );
  assert.match(
    runBody("(drop (call $keep (i32.const 8) (i32.const 65537) (call $done)))").error.message,
    /limit is 65536/,
  );
});

test("a module that wasmvm stores but cannot start fails every call, for no gas", () => {
  const defects = {
    "start function": `${memory} (func $start) (start $start)`,
    "export its memory": "(memory 1)",
    "data lies outside": `${memory} (data (i32.const 65535) "ab")`,
    "elements lie outside": `${memory} (table 1 1 funcref) (elem (i32.const 1) 0)`,
    "env.db_read of the type": `(import "env" "db_read" (func)) ${memory}`,
  };
  for (const [cause, fields] of Object.entries(defects)) {
    const { gasUsed, error } = bareMachine(upload(bare(fields))).call("instantiate", []);
    assert.equal(gasUsed, 0);
    assert.match(error.message, new RegExp(cause));
  }
});

test("a refusal names the feature or limit", () => {
  const all = {
    exceptions: true,
    threads: true,
    tail_call: true,
    extended_const: true,
    memory64: true,
    multi_memory: true,
  };
  const refusals = {
    "bulk memory.*Rust 1.86": `${memory} (func (memory.fill (i32.const 0) (i32.const 0) (i32.const 0)))`,
    "bulk memory": `${memory} (data "passive")`,
    SIMD: `${memory} (func (drop (v128.const i64x2 0 0)))`,
    "reference types": `${memory} (func (drop (ref.null func)))`,
    threads: `${memory} (func (drop (i32.atomic.load (i32.const 0))))`,
    "tail calls": `${memory} (func (return_call 0))`,
    "exception handling": `${memory} (tag)`,
    "computed constant": `${memory} (global i32 (i32.add (i32.const 1) (i32.const 1)))`,
    "64-bit memory": "(memory i64 1)",
    "2 memories": "(memory 1) (memory 1)",
    "memory has a maximum": "(memory 1 2)",
    "table has no maximum": `${memory} (table 1 funcref)`,
    "table_size_limit_elements is 2500": `${memory} (table 1 2501 funcref)`,
    "initial_memory_limit_pages is 512": "(memory 513)",
    "101 locals in a function": `${memory} (func (local ${"i32 ".repeat(101)}))`,
    "max_function_results is 1": `${memory} (func (result i32 i32) unreachable)`,
    "imports wasi.exit": `(import "wasi" "exit" (func)) ${memory}`,
    "is not a function": '(import "env" "memory" (memory 1))',
    "capability cosmwasm_3_0": `${memory} (func (export "requires_cosmwasm_3_0"))`,
    "one marker": `${memory} (func (export "interface_version_7"))`,
    "1024 operands": `${memory} (func ${"i32.const 0 ".repeat(1025)} unreachable)`,
    "contract has too many branches": `${memory} (func ${branches(50)})`,
    "function has too many branches": `${memory} (func ${branches(1400)})`,
    "does not validate": `${memory} (func (global.set 0 (i64.const 0)))`,
  };
  for (const [cause, fields] of Object.entries(refusals)) {
    assert.throws(() => upload(bare(fields, all)), { name: "InvalidCode", message: new RegExp(cause) });
  }
  assert.throws(() => compile(bare(`${memory} (func (local ${"i32 ".repeat(16400)}))`)), /bytes of stack/);
  assert.throws(() => upload(withMigrateVersion(puppet(), "x")), /cw_migrate_version/);
});

test("a damaged module is refused or runs the same way twice", () => {
  const original = puppet();
  const edit = fc.tuple(fc.integer({ min: 8, max: original.length - 1 }), fc.integer({ min: 0, max: 255 }));
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), fc.nat(2 * original.length), (edits, cut) => {
      const code = original.slice(0, cut % 8 === 0 ? cut : undefined);
      for (const [position, byte] of edits) code[position] = byte;
      let program: ReturnType<typeof compile>;
      try {
        program = upload(code);
      } catch (error) {
        assert.ok(error instanceof InvalidCode, error);
        assert.doesNotMatch(error.message, /once metered/);
        return;
      }
      accepted++;
      for (const deed of ["taint", "float", "grow", "recurse"]) {
        const once = () => bareMachine(program).call("execute", ["{}", "{}", `{"${deed}":0}`], 1e8);
        const outcome = once();
        assert.ok(outcome.result || outcome.error instanceof Trap, outcome.error);
        assert.deepEqual(once(), outcome);
      }
    }),
    { seed: 6, numRuns: 2000 },
  );
  assert.ok(accepted > 100);
});

test("the published contracts pass the checks", () => {
  for (const name of ["cw-ics20-latest", "cw4-stake", "multicall"]) {
    assert.equal(upload(realContract(name)).defect, undefined);
  }
});

test("address functions tell the contract what is wrong", () => {
  const answer = (name, ...values) => {
    const { storage, call } = bareMachine(compile(hostCaller(name, values)));
    call("instantiate", ["", "", ""]);
    return storage.get("out").toString();
  };
  assert.equal(answer("addr_validate", Buffer.from("")), "Input is empty");
  assert.equal(answer("addr_validate", Buffer.of(0xff)), "Input is not valid UTF-8");
  assert.equal(answer("addr_validate", Buffer.from("ALICE")), "address not normalized");
  assert.equal(answer("addr_canonicalize", Buffer.from("!"), "out"), "no address");
  assert.equal(answer("addr_canonicalize", Buffer.from("alice"), "out"), "alice");
  assert.equal(answer("addr_humanize", Buffer.from(""), "out"), "no address");
  assert.equal(answer("addr_humanize", Buffer.from("alice"), "out"), "alice");
});

test("the cache drops what was used longest ago, but not what is pinned", () => {
  const cache = new ProgramCache(300 * 1024);
  const loads = [];
  const get = (key) => cache.get(key, () => ({ footprint: 128 * 1024 + loads.push(key) }));
  cache.pin("a", get("a"));
  for (const key of "bcdab") get(key);
  cache.unpin("a");
  get("a");
  assert.equal(loads.join(""), "abcdba");
});

test("JSON keeps 64-bit integers, and is written as Go writes it", () => {
  const text =
    '{"id":18446744073709551615,"small":[1234567890123456,-1.5],"text":"\\"12345678901234567890\\u003c"}';
  const value = parseJson(Buffer.from(text));
  assert.equal(value.id, 2n ** 64n - 1n);
  assert.equal(encodeJson(value).toString(), text);
  assert.throws(() => parseJson(Buffer.from("[".repeat(257) + "]".repeat(257))), MalformedJson);
});
