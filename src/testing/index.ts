export type { ChainPosition, DevControls, DevMessage, DevTransaction } from "../client/dev-controls.ts";
export { type Devnet, type DevnetAccount, type DevnetOptions, startDevnet } from "./devnet.ts";
