import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Given, Then, When } from "@cucumber/cucumber";
import { boardModule } from "../cli/fixtures/board.mjs";
import { assertContains, at } from "../support/matching.ts";
import { launch, splitWords, weftProgram } from "../support/processes.ts";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function outputOf(world, line) {
  const { code, stdout, output } = await world.run(line);
  assert.equal(code, 0, output);
  return stdout;
}

Given("{string} has been run into {string}", async function (line, file) {
  this.writeFile(file, await outputOf(this, line));
});

Given("{string} has been run and its output remembered as {word}", async function (line, name) {
  this.variables[name] = (await outputOf(this, line)).trim();
});

When("{string} is run with the input {string}", function (line, input) {
  return this.run(line, { input: `${this.expand(input)}\n` });
});

When("{string} is run with the inputs {string} and {string}", function (line, first, second) {
  return this.run(line, { input: `${first}\r\n${second}` });
});

Given("the printed {string} is remembered as {word}", function (path, name) {
  assert.equal(this.command.code, 0, this.command.output);
  this.variables[name] = at(JSON.parse(this.command.stdout), path);
  assert.ok(this.variables[name], this.command.stdout);
});

Then("the command prints exactly:", function (text) {
  assert.equal(this.command.output, `${this.expand(text)}\n`);
});

Then("the command does not print {string}", function (text) {
  assert.ok(!this.command.output.includes(this.expand(text)), this.command.output);
});

Then("these commands fail with one line:", async function (table) {
  this.variables.rest = this.devnet.rest;
  for (const [line, text] of table.raw()) {
    const { code, output } = await this.run(line);
    assert.deepEqual([code, output.split("\n").length], [1, 2], output);
    assertContains(output, text);
  }
});

Then("the fee is {float}uxrn for each unit of a gas limit just above the gas used", function (price) {
  assert.equal(this.command.code, 0, this.command.output);
  const { gas_used: used, gas_wanted: limit, tx } = JSON.parse(this.command.stdout);
  assert.ok(limit - used >= 0 && limit - used < used / 10, `${used} of ${limit}`);
  assert.deepEqual(tx.auth_info.fee.amount, [{ denom: "uxrn", amount: String(Math.ceil(limit * price)) }]);
});

Given("the home's client.toml has {string}", function (line) {
  this.writeFile(".weft/config/client.toml", `${line}\n`);
});

Given("a node with the prefix {string} and the chain id {string}", async function (prefix, chainId) {
  Object.assign(this.options, { prefix, chainId });
  this.variables.rpc = (await this.chain()).rpc;
});

When("{string} is replaced by {string} in {string}", function (old, replacement, file) {
  const text = readFileSync(join(this.folder, file), "utf8");
  assertContains(text, old);
  this.writeFile(file, text.replace(old, replacement));
});

Then("bash completes {string} with {string}", async (line, expected) => {
  const script = `source <("$0" completion bash); COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _weft "$0"; echo "\${COMPREPLY[*]}"`;
  const { output } = await launch("bash", ["-c", script, weftProgram, ...line.split(" ")]).finished;
  assert.equal(output.trim(), expected);
});

const boardImports = [
  "amino/amino",
  "cosmos/base/v1beta1/coin",
  "cosmos/msg/v1/msg",
  "cosmos_proto/cosmos",
  "google/api/annotations",
  "google/protobuf/duration",
  "google/protobuf/timestamp",
  "weft/cli/v1/options",
];
const compiled = new Map();

function compileBoard(world, protobuf) {
  const folder = join(world.folder, "proto");
  cpSync(pathOf("../../src/generated/proto"), folder, { recursive: true });
  const imports = boardImports.map((name) => `import "${name}.proto";`).join("");
  world.writeFile("proto/board.proto", `syntax = "proto3"; package board.v1; ${imports}\n${protobuf}`);
  const words = [
    "build",
    "--path",
    "board.proto",
    "--as-file-descriptor-set",
    "--exclude-source-info",
    "-o",
    "-",
  ];
  return execFileSync(pathOf("../../node_modules/.bin/buf"), words, { cwd: folder });
}

Given("a board module, which keeps the last post, with this protobuf:", function (protobuf) {
  if (!compiled.has(protobuf)) compiled.set(protobuf, compileBoard(this, protobuf));
  this.options.modules.push(boardModule(this.writeFile("board.binpb", compiled.get(protobuf))));
});

async function runBoard(line) {
  const words = [pathOf("../cli/fixtures/board.mjs"), "board.binpb", ...splitWords(line)];
  const env = { ...process.env, WEFT_HOME: this.devnet.home };
  this.command = await launch(process.execPath, words, { cwd: this.folder, env }).finished;
}
When("the board's program is run with {string}", runBoard);
When("the board's program is run with:", runBoard);
