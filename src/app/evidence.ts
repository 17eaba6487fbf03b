import { channel } from "node:diagnostics_channel";
import type { ErrorDefinition } from "./errors.ts";

/** What the node did, for the status report of the specs. Publishing is free while nobody listens. */
export const evidenceChannel = channel("weft:evidence");

/** Notes that the handler of an rpc such as `/cosmos.bank.v1beta1.Msg/Send` ran. */
export function recordRpc(path: string): void {
  if (evidenceChannel.hasSubscribers) evidenceChannel.publish({ rpc: path });
}

/** Notes that a client was given this error's code. */
export function recordError({ codespace, code }: Pick<ErrorDefinition, "codespace" | "code">): void {
  if (evidenceChannel.hasSubscribers) evidenceChannel.publish({ error: `${codespace}/${code}` });
}
