// `npm run release:fixtures` records this version's home and surface, which every later release must accept.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { httpRpc } from "../../src/client/rpc.ts";
import { version } from "../../src/encoding/version.ts";
import { startWeft } from "../interop/programs.ts";
import { exportOf, fillHome, historyOf } from "./home.ts";
import { fold, surface } from "./surface.ts";

const mostBytes = 300_000;
const fixture = (name: string): URL => new URL(`fixtures/${name}`, import.meta.url);
const home = mkdtempSync(join(tmpdir(), "weft-release-"));
try {
  await fillHome(home);
  // Opening a database again moves its log into tables, so the fixture has those too.
  const height = Number(exportOf(home).initial_height) - 1;
  const states = Object.fromEntries([3, height].map((each) => [each, exportOf(home, each)]));
  const node = await startWeft([
    "start",
    "--home",
    home,
    "--json",
    "--rpc.laddr",
    "tcp://127.0.0.1:0",
    "--api.enable=false",
    "--grpc.enable=false",
  ]);
  const history = await historyOf(httpRpc(node.rpc), height).finally(node.stop);
  writeFileSync(join(home, "expected.json"), JSON.stringify({ states, history }));
  const paths = readdirSync(home, { recursive: true, encoding: "utf8" }).filter(
    (path) => statSync(join(home, path)).isFile() && !/\b(LOCK|LOG)\b/.test(path),
  );
  const archive = zipSync(Object.fromEntries(paths.map((path) => [path, readFileSync(join(home, path))])), {
    level: 9,
  });
  // The clock decides how many blocks the stories take.
  if (archive.length > mostBytes) throw new Error(`the home takes ${archive.length} bytes; run this again`);
  writeFileSync(fixture(`home-${version}.zip`), archive);
  writeFileSync(fixture(`surface-${version}.txt`), fold(await surface()));
  console.log(`recorded ${version}: ${height} blocks in ${archive.length} bytes`);
} finally {
  rmSync(home, { recursive: true });
}
