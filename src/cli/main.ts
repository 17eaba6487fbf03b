#!/usr/bin/env node
const isStandard = /^((q|query) (auth|bank)|tx (auth|bank|vesting)|keys|status)( |$)/;

if (isStandard.test(process.argv.slice(2, 4).join(" "))) {
  await import(new URL("standard-client.js", import.meta.url).href);
} else {
  const [{ runCli }, { weft }] = await Promise.all([import("./cli.ts"), import("../chain/weft.ts")]);
  await runCli(weft);
}

export {};
