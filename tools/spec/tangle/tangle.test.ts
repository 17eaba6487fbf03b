import assert from "node:assert/strict";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { ScratchProject } from "../fixtures/scratch-project.ts";
import { formatProblem } from "../problem.ts";
import { parseSpec } from "../source/markdown.ts";
import { assemble } from "./assemble.ts";
import { originOf } from "./output.ts";
import { tangle, writeOutputs } from "./tangle.ts";

const block = (info, ...lines) => [`\`\`\`${info}`, ...lines, "```", ""].join("\n");

function tangleText(text) {
  const spec = parseSpec("a.md", text);
  const problems = [...spec.problems];
  return { outputs: assemble([spec], problems), problems: problems.map(formatProblem) };
}

const mistakes = [
  ["a fence that the file's end closes", "```ts tangle=a.ts\nx\n", /^a.md:1:1: .*unclosed/],
  ["a fence with nothing after it", "```ts tangle=a.ts", /^a.md:1:1: .*unclosed/],
  ["a fence that its quote's end closes", "> ```ts\n> x\n\ntext", /^a.md:1:3: .*unclosed/],
  [
    "a fence that swallows the next",
    `\`\`\`ts tangle=a.ts\nx\n\n${block("ts tangle=b.ts", "y")}`,
    /^a.md:1:1: .*unclosed/,
  ],
  ["a shorter closing fence", "````ts\nx\n```\n", /unclosed/],
  ["a misspelt flag", block("ts hiden"), /^a.md:1:7: .*unknown attribute "hiden"/],
  ["an empty value", block("ts tangle="), /needs a value/],
  ["an open quote", block('ts tangle="a.ts'), /not closed/],
  ["a repeated attribute", block("ts tangle=a tangle=b"), /twice/],
  ["a flag with a value", block("ts hidden=no"), /no value/],
  ["an absolute path", block("ts tangle=/a.ts"), /outside/],
  ["a path that climbs out", block("ts tangle=a/../../b.ts"), /outside/],
  ["a Windows path that climbs out", block("ts tangle=..\\b.ts"), /outside/],
  ["a folder", block("ts tangle=a/"), /folder/],
  ["a hidden file", block("ts tangle=.git/config"), /hidden part/],
  [
    "a cycle",
    block("ts tangle=a", "<<x>>") + block("ts name=x", "<<y>>") + block("ts name=y", " <<x>>"),
    /^a.md:8:2: .*x -> y -> x/,
  ],
  ["an unused chunk", block("ts name=x"), /warning: .*reaches no file/],
  ["deep quotes", "> ".repeat(5000), /nest more than 100/],
];

for (const [name, text, expected] of mistakes) {
  test(`${name} is reported`, () => assert.match(tangleText(text).problems.join("\n"), expected));
}

test("chunks may neither nest nor multiply without limit", () => {
  const tower = (height, uses) =>
    block("ts tangle=a", "<<c0>>") +
    Array.from({ length: height }, (_, level) =>
      block(`ts name=c${level}`, ...Array(uses).fill(`<<c${level + 1}>>`)),
    ).join("") +
    block(`ts name=c${height}`, "x");
  assert.match(tangleText(tower(150, 1)).problems[0], /nest more than 100/);
  assert.match(tangleText(tower(40, 2)).problems[0], /more than 1000000 lines/);
});

test("a repeated heading gets GitHub's anchors", () => {
  const { sections } = parseSpec("a.md", "# A\n## Errors\n## Errors\n## `Msg` & *more*");
  assert.deepEqual(
    sections.map(({ id }) => id),
    ["a", "errors", "errors-1", "msg--more"],
  );
});

test("a script's first line stays first", () => {
  assert.match(
    tangleText(block("sh tangle=a.sh", "#!/bin/sh", "true")).outputs[0].text,
    /^#!\/bin\/sh\n# Generated/,
  );
});

test("every tangled character maps back to itself, whatever holds its block", () => {
  const lines = fc.array(fc.stringMatching(/^ {0,3}[a-z;{}]{1,8}$/), { minLength: 1, maxLength: 4 });
  const holder = fc.constantFrom(["", ""], ["> ", "> "], ["- ", "  "], ["1. > ", "   > "]);
  const property = fc.property(
    lines,
    holder,
    fc.constantFrom("```", "~~~~"),
    fc.nat(4),
    (content, [first, rest], fence, indent) => {
      const chunk = [`${first}${fence}ts name='a b'`, ...[...content, fence].map((line) => rest + line)].join(
        "\n",
      );
      const text = `${block("ts tangle=a.json", `${" ".repeat(indent)}<<a b>>`)}\n${chunk}\n`;
      const { outputs, problems } = tangleText(text);
      assert.deepEqual(problems, []);
      assert.equal(outputs[0].text, content.map((line) => `${" ".repeat(indent)}${line}\n`).join(""));
      for (const [index, tangled] of outputs[0].text.trimEnd().split("\n").entries()) {
        const { line, column } = originOf(outputs[0], index + 1, tangled.search(/\S/) + 1);
        assert.equal(text.split("\n")[line - 1].slice(column - 1), tangled.trim());
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("clashing paths, links and unreadable text are refused", async (context) => {
  const paths = ["a", "a/b", "C.ts", "c.ts", "link/d.ts"];
  const project = new ScratchProject({
    "specs/a.md": paths.map((path) => block(`ts tangle=${path}`)).join(""),
  });
  context.after(() => project.remove());
  mkdirSync(project.path("src/generated"), { recursive: true });
  symlinkSync(project.path("specs"), project.path("src/generated/link"));
  writeFileSync(project.path("specs/b.md"), "# B\ncaf\xe9 noir\n", "latin1");
  const problems = (await tangle(project.root)).problems.map(formatProblem).join("\n");
  for (const expected of [
    /a\/b clashes with a,/,
    /C.ts clashes with c.ts/,
    /through the link/,
    /b.md:2:1: .*UTF-8/,
  ]) {
    assert.match(problems, expected);
  }
});

test("a change to an imported file is not hidden by the cache", async (context) => {
  const project = new ScratchProject({
    "specs/a.md": block(
      "proto tangle=proto/a.proto",
      'syntax = "proto3";',
      'import "b.proto";',
      "message A { B b = 1; }",
    ),
    "specs/b.md": block("proto tangle=proto/b.proto", 'syntax = "proto3";', "message B {}"),
  });
  context.after(() => project.remove());
  writeOutputs(await tangle(project.root));
  assert.deepEqual(writeOutputs(await tangle(project.root)), { written: [], removed: [] });
  project.replace("specs/b.md", "message B {}", "enum B { NONE = 0; }");
  assert.ok(writeOutputs(await tangle(project.root)).written.includes("src/generated/a_pb.ts"));
});
