import assert from "node:assert/strict";
import { test } from "node:test";
import { ScratchProject } from "../fixtures/scratch-project.ts";
import { loadFeatures } from "../source/features.ts";
import { tangle } from "../tangle/tangle.ts";
import { buildReport, writeReport } from "./report.ts";
import { unsupportedClaims } from "./status.ts";

const spec = `# A

Status: Implemented

~~~proto tangle=proto/a.proto hidden
syntax = "proto3";
package a;
message M {}
service Msg {
  <<rpcs>>
  rpc Legacy(M) returns (M);
}
~~~

## Send

[a](javascript:alert(1)) ![b](https://example.org/b.png) <img src=x onerror=alert(1)> [c](b.md#top)

~~~proto name=rpcs
rpc Send(M) returns (M);
rpc SendTwice(M) returns (M);
~~~

~~~ts tangle=errors.ts
const codespace = "a";
export const empty = { codespace, code: 2, description: "empty" } as const;
~~~

### Detail
`;

const handlers = `import { Msg as Messages } from "./generated/a_pb.ts";
function twice() {
  return {};
}
export const msgs = implement(Messages, {
  send() {
    return {};
  },
  sendTwice: twice,
});
function serve() {
  recordRpc("/a.Msg/Send");
}`;

const project = new ScratchProject({
  "specs/a.md": spec,
  "src/msgs.ts": handlers,
  "features/a.feature":
    "Feature: A\n@spec:a#send\nScenario: <b>One</b>\nGiven x\n@spec:a#detail\nScenario: Two\nGiven y\n",
});
test.after(() => project.remove());
const tangled = await tangle(project.root);
const { scenarios } = await loadFeatures(tangled);
const full = { outcome: "passed", rpcs: ["/a.Msg/Send", "/a.Msg/SendTwice"], errors: ["a/2"] };
const bare = { outcome: "passed", rpcs: [], errors: [] };

function reportOn(...results) {
  const coverage = new Map([
    [
      "src/msgs.ts",
      new Map([
        [6, 1],
        [7, 0],
      ]),
    ],
  ]);
  const byKey = new Map(results.map((result, index) => [scenarios[index].key, result]));
  return buildReport(tangled, { results: byKey, coverage, totalCoverage: coverage });
}

const cases = [
  ["all the evidence", [full, bare], "implemented"],
  ["evidence from a subsection", [bare, full], "implemented"],
  ["an rpc that never ran", [{ ...full, rpcs: ["/a.Msg/Send"] }, bare], "partial"],
  ["an error from another codespace", [{ ...full, errors: ["sdk/2"] }, bare], "partial"],
  ["a scenario that did not run", [full], "partial"],
  ["a skipped scenario", [full, { ...bare, outcome: "skipped" }], "partial"],
  ["a failure", [full, { ...bare, outcome: "failed" }], "failing"],
  ["no run", [], "untested"],
];

for (const [name, results, status] of cases) {
  test(`a section with ${name} is ${status}`, async () => {
    const [report] = (await reportOn(...results)).specs;
    assert.equal(report.sections[0].status, status);
    assert.equal(unsupportedClaims(report).length === 0, status === "implemented");
  });
}

test("handlers are found through aliases, names and recordRpc", async () => {
  const [{ sections, exempt }] = (await reportOn()).specs;
  assert.deepEqual(
    sections[0].rpcs.map((rpc) => rpc.handlers.map(({ line }) => line)),
    [[6, 11], [2]],
  );
  assert.deepEqual(exempt, ["/a.Msg/Legacy"]);
});

test("the site shows evidence, and nobody's text becomes markup", async () => {
  await writeReport(
    await reportOn({ ...bare, outcome: "failed", message: "\x1b[31m</pre><script>\0" }, bare),
  );
  const page = project.read("reports/specs/a.html");
  assert.match(page, /1 line covered, 1 missed/);
  assert.match(page, /<code>a\/2<\/code> empty <b>never seen/);
  assert.match(page, /href="\.\/b\.html#top"/);
  assert.doesNotMatch(page, /rpc Legacy|javascript:|<img|<b>One|<script>/);
  assert.match(
    project.read("reports/junit.xml"),
    /<failure type="failed">&#60;\/pre&#62;&#60;script&#62;\uFFFD</,
  );
});
