import assert from "node:assert/strict";
import { test } from "node:test";
import { parseSpec } from "../source/markdown.ts";
import { checkTutorials } from "../source/tutorials.ts";
import { assemble } from "../tangle/assemble.ts";
import { splitStatements } from "./sql-statements.ts";
import { checkStructure } from "./structure.ts";
import { checkTurtle } from "./turtle.ts";

test("SQL is split only where a statement ends", () => {
  const statements = [
    "select ';', \";\", e'\\';' /* ; */ -- ;\n;",
    "create function f() returns int as $body$ select 1; $body$ language sql;",
    "create function g() returns int begin atomic select case when true then 1 end; end;",
    "create rule r as on insert to t do (select 1; select 2);",
    "create table lost (id int;",
    "select 1",
  ];
  assert.deepEqual(
    splitStatements(`-- first;\n${statements.join("\n")}\n`).map(({ text }) => text),
    statements,
  );
});

test("each faulty Turtle statement is reported", async () => {
  const text =
    "~~~turtle tangle=a.ttl\n@prefix a: <urn:a> .\na:x b:y a:z .\na:x a:y a:z .\na:x a:y\n  c:z .\n~~~";
  const problems = await checkTurtle(assemble([parseSpec("a.md", text)], []));
  assert.deepEqual(
    problems.map(({ line }) => line),
    [3, 6],
  );
});

test("a status is one of the known ones, and a name is one spec's", () => {
  const messages = (...specs) =>
    checkStructure(specs.map(([path, text]) => parseSpec(path, text))).map(({ message }) => message);
  const sound = "# A\n\n**Status:** In process (out of sync with implementation)";
  assert.deepEqual(messages(["a.md", sound], ["README.md", "Contents"]), []);
  assert.match(messages(["a.md", "# A\n\nStatus: Done"])[0], /unknown status "Done"/);
  assert.match(messages(["a.md", "## A\n\nStatus: Approved"])[0], /missing title/);
  assert.match(messages(["x/a.md", sound], ["y/a.md", sound])[0], /x\/a.md has the same name/);
});

test("a tutorial's blocks have commands, and its files stay in its folder", () => {
  const problems = checkTutorials(
    parseSpec("a.md", "# Tutorial\n~~~console\nweft\n~~~\n~~~json input=../a\n~~~"),
  );
  assert.deepEqual(
    problems.map(({ line }) => line),
    [2, 5],
  );
});
