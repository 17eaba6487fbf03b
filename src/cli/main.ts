#!/usr/bin/env node
import { weft } from "../chain/weft.ts";
import { runCli } from "./cli.ts";

await runCli(weft);
