import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Given, Then, When } from "@cucumber/cucumber";
import { parse } from "smol-toml";
import { eventually } from "../support/matching.ts";

Given("the example {string} is served", async function (words) {
  const served = this.launch(`weft abci ${words} --address tcp://127.0.0.1:0`);
  this.served = served;
  this.variables.abci = await eventually(() => /listens on (\S+)\n/.exec(served.text.stdout)[1]);
});

Then("{string} gives this transcript:", async function (line, transcript) {
  const input = transcript.match(/(?<=^> ).*\n/gm).join("");
  const { code, output } = await this.run(line, { input });
  assert.equal(output.replace(/\s*(> \n)?$/, ""), transcript);
  assert.equal(code, 0);
});

When("{string} is given the lines:", function (line, input) {
  return this.run(line, { input });
});

When("{string} is given {string} in UTF-16 with CRLF", function (line, text) {
  return this.run(line, { input: Buffer.from(`\ufeff\r\n${text}\r\n`, "utf16le") });
});

When("{string} is run with nothing on the PATH", function (line) {
  return this.run(line, { env: { PATH: this.folder } });
});

Given("a program {string} that has the version {string} and cannot start", function (name, version) {
  const script = `#!/bin/sh\n[ "$1" = version ] && echo ${version} && exit\necho "ERROR: it is broken"\nexit 1\n`;
  chmodSync(this.writeFile(name, script), 0o755);
});

Then("the {int} homes in {string} share a genesis, and know each other on loopback", function (count, root) {
  const read = (index, file) => readFileSync(join(this.folder, root, `node${index}`, "config", file), "utf8");
  const genesis = read(0, "genesis.json");
  const addresses = Array.from({ length: count }, (_, index) => {
    assert.equal(read(index, "genesis.json"), genesis);
    const { pub_key } = JSON.parse(read(index, "priv_validator_key.json"));
    assert.deepEqual(JSON.parse(genesis).validators[index].pub_key, pub_key);
    const { proxy_app, rpc, p2p } = parse(read(index, "config.toml"));
    const { api, grpc } = parse(read(index, "app.toml"));
    assert.equal(p2p.persistent_peers.match(/\w{40}@127\.0\.0\.1:/g).length, count - 1);
    return [proxy_app, rpc.laddr, p2p.laddr, api.address, grpc.address];
  }).flat();
  assert.equal(new Set(addresses).size, 5 * count);
  for (const address of addresses) assert.match(address, /^(tcp:\/\/)?127\.0\.0\.1:/);
});

Then("the written file {string} holds {string}", function (name, text) {
  assert.ok(readFileSync(join(this.folder, name), "utf8").includes(this.expand(text)));
});

Then("nothing was written to {string}", function (name) {
  assert.ok(!existsSync(join(this.folder, name)));
});
