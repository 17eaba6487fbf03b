export { type Devnet, type DevnetAccount, type DevnetOptions, startDevnet } from "./devnet.ts";
