// What earlier releases left behind and offered must keep working. See specs/trust.md.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { unzipSync } from "fflate";
import { httpRpc } from "../../src/client/rpc.ts";
import { startWeft } from "../interop/programs.ts";
import { firstDifference } from "../simulate/difference.ts";
import { exportOf, historyOf } from "./home.ts";
import { surface, unfold } from "./surface.ts";

const folder = fileURLToPath(new URL("fixtures/", import.meta.url));
const named = (pattern) => readdirSync(folder).filter((name) => pattern.test(name));

/** The part of `actual` that `old` speaks of: objects may have gained fields since. */
function within(old, actual) {
  if (typeof old !== "object" || !old || typeof actual !== "object" || !actual) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => within(old[index], item));
  return Object.fromEntries(Object.keys(old).map((key) => [key, within(old[key], actual[key])]));
}

const assertKept = (old, actual) => assert.equal(firstDifference(old, within(old, actual)), undefined);

test("every export, command, flag and route of an earlier release is still there", async () => {
  const present = new Set(await surface());
  const promised = named(/^surface-/).flatMap((name) => unfold(readFileSync(join(folder, name), "utf8")));
  assert.ok(promised.length > 1000);
  assert.deepEqual(
    promised.filter((line) => !present.has(line)),
    [],
  );
});

test("each earlier release's home keeps its state and history, makes blocks, and serves the old clients", async (t) => {
  assert.ok(named(/^home-/).length > 0 && named(/^client-/).length > 0);
  for (const archive of named(/^home-/)) {
    const home = mkdtempSync(join(tmpdir(), "weft-release-"));
    t.after(() => rmSync(home, { recursive: true }));
    for (const [path, bytes] of Object.entries(unzipSync(readFileSync(join(folder, archive))))) {
      mkdirSync(dirname(join(home, path)), { recursive: true });
      writeFileSync(join(home, path), bytes, { mode: 0o600 });
    }
    const { states, history } = JSON.parse(readFileSync(join(home, "expected.json"), "utf8"));
    for (const [height, state] of Object.entries(states)) assertKept(state, exportOf(home, Number(height)));

    const node = await startWeft(["start", "--home", home, "--json", "--free-ports"]);
    try {
      for (const client of named(/^client-/)) {
        await promisify(execFile)(process.execPath, [
          join(folder, client),
          node.rpc,
          node.rest,
          join(home, client),
        ]);
      }
      assertKept(history, await historyOf(httpRpc(node.rpc), history.length));
    } finally {
      await node.stop();
    }
    assert.equal(node.child.exitCode, 0, node.log());
  }
});
