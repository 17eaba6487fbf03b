// Follows docs/own-chain.md from the packed package, outside the checkout.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Client, credentials } from "@grpc/grpc-js";
import { guideBlock, install, installInto, pack, run, scratchFolder, serve } from "./fixtures/installed.ts";

const folder = scratchFolder();
const [tools, empty, chain] = ["tools", "empty", "tools/orchard"].map((name) => join(folder, name));

const fromGuide = (language) => guideBlock("own-chain.md", language);

function insertBefore(path, marker, text) {
  writeFileSync(
    join(chain, path),
    readFileSync(join(chain, path), "utf8").replace(marker, `${text}\n${marker}`),
  );
}

mkdirSync(empty);
installInto(tools, pack(folder));
const weftSpec = join(tools, "node_modules/.bin/weft-spec");

test("an installed weft-spec works in an empty folder", () => {
  assert.match(run(empty, `${weftSpec} check`, 1), /no specs\/ folder.*new module/);
  run(empty, `${weftSpec} new module greeter`);
  const blocks = [
    "~~~sql tangle=sql/a.sql\ncreate table a (place geometry);\n~~~",
    '~~~ts tangle=a.ts\nimport type { Context } from "weft-ledger";\nimport type { Note } from "./greeter/v1/genesis_pb.ts";\nexport type A = [Context["emit"], Note["text"]];\n~~~',
  ];
  writeFileSync(join(empty, "specs/a.md"), `# A\n\nStatus: Approved\n\n${blocks.join("\n")}\n`);
  assert.match(run(empty, `${weftSpec} tangle && ${weftSpec} check`), /No problems/);
  assert.match(run(empty, `${weftSpec} report`), /0 implemented.* 5 untested/);
});

test("a new chain passes its tests, and a new rpc reaches the CLI, gRPC and REST", async (context) => {
  run(tools, "npx weft-spec new chain orchard");
  // The project must stand alone.
  rmSync(join(tools, "node_modules"), { recursive: true });
  run(chain, install);
  assert.match(run(chain, "npm test"), /\n3 passed, 0 failed\n/);

  insertBefore("specs/modules/notes.md", "## Rationale", fromGuide("markdown"));
  insertBefore("src/modules/notes/queries.ts", "    note(", fromGuide("ts"));
  const { rpc, rest, grpc } = await serve(
    context,
    chain,
    "npm start --silent -- --free-ports --json",
    folder,
  );

  const weft = `HOME=${folder} WEFT_NODE=${rpc} npm run --silent weft --`;
  run(chain, `${weft} tx notes write-note --text hello --from alice --yes`);
  assert.match(run(chain, `${weft} query notes note --author alice`), /text: hello/);
  assert.match(run(chain, `${weft} query notes count`), /count: 1/);
  assert.deepEqual(await (await fetch(`${rest}/notes/v1/count`)).json(), { count: 1 });
  const client = new Client(grpc.replace(/^\w+:\/\//, ""), credentials.createInsecure());
  const answer = await new Promise((resolve) => {
    const same = (bytes) => bytes;
    client.makeUnaryRequest("/notes.v1.Query/Count", same, same, Buffer.alloc(0), (error, bytes) =>
      resolve(error ?? bytes),
    );
  });
  client.close();
  assert.deepEqual(answer, Buffer.from([0x08, 1]));

  assert.match(run(chain, "npm test", 1), /"Count the notes" is untested/);
  writeFileSync(join(chain, "features/notes/count.feature"), fromGuide("gherkin"));
  assert.match(run(chain, "npm test"), /\n4 passed, 0 failed\n/);
  run(chain, "npx tsc");
});
