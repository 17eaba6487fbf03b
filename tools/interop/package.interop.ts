// The packed package, and an install from git, each work outside the checkout.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { realContract } from "../../src/vm/fixtures/contracts.ts";
import { packageFolder } from "../spec/files.ts";
import { guideBlock, installInto, pack, run, scratchFolder, serve } from "./fixtures/installed.ts";

const folder = scratchFolder();

/** A repository of the files as they are now, whether or not they are committed. */
function gitUrl() {
  const repository = join(folder, "repository");
  const filter = (path) => ![".git", "node_modules"].includes(basename(path));
  cpSync(packageFolder(), repository, { recursive: true, filter });
  const author = "-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false";
  run(repository, `git init --quiet && git add --all && git ${author} commit --quiet --message Weft`);
  return `git+file://${repository}`;
}

const typedUse = `
import { SigningStargateClient } from "@cosmjs/stargate";
import { type Devnet, startDevnet } from "weft-ledger/testing";

const devnet: Devnet = await startDevnet({ prefix: "wasm" });
await SigningStargateClient.connectWithSigner(devnet.rpc, devnet.signer, devnet.clientOptions);
export const height: number = (await devnet.mine(2)).height;
// @ts-expect-error This would pass if the types had decayed to any.
await devnet.mine("two");
`;

const sources = { "the packed package": () => pack(folder), "a git URL": gitUrl };

for (const [name, source] of Object.entries(sources)) {
  test(`an install from ${name}`, async (context) => {
    const project = join(folder, name.replaceAll(" ", "-"));
    installInto(project, `${source()} @cosmjs/stargate@0.39 @types/node@20`);

    await context.test("runs weft dev, with the parts that load on demand", async (context) => {
      const home = join(project, "home");
      mkdirSync(home);
      const line = "node_modules/.bin/weft dev --temp --demo --json --log_level warn";
      const { rpc, rest, explorer } = await serve(context, project, line, home);
      for (const path of ["", "main.js", "vendor/leaflet.js", "vendor/countries.json"])
        assert.equal((await fetch(explorer + path)).status, 200, path);
      const query = new URLSearchParams({ query: "ASK { ?result a <http://regen.network/schema#Result> }" });
      assert.equal((await (await fetch(`${rest}/sparql?${query}`)).json()).boolean, true);
      writeFileSync(join(project, "token.wasm"), realContract("cw20-base"));
      const upload = `HOME=${home} node_modules/.bin/weft tx wasm store token.wasm --from judy --yes --node ${rpc}`;
      assert.match(run(project, upload), /code_id/);
    });

    await context.test("passes the test of docs/local-chain.md", () => {
      writeFileSync(join(project, "send.test.mjs"), guideBlock("local-chain.md", "js"));
      assert.match(run(project, "node --test"), /pass 1\n.*fail 0\n/);
    });

    await context.test("has the types of weft-ledger/testing", () => {
      // CosmJS's own declarations do not pass without --skipLibCheck.
      writeFileSync(join(project, "typed.mts"), typedUse);
      run(
        project,
        "node_modules/.bin/tsc --noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node typed.mts",
      );
    });
  });
}
