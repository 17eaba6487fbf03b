// `npm test`. Every project gets the same from `weft-spec test`.
import { test } from "../spec/run/test.ts";

process.exitCode = Number(!(await test(process.cwd(), process.argv.slice(2))));
