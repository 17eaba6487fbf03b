import { ChainError } from "../../app/errors.ts";
import { contractPort, contractPortPrefix } from "../../encoding/contract-port.ts";
import { invalidIdentifier } from "../../generated/ibc/errors.ts";

const lengths = { client: [4, 64], connection: [10, 64], channel: [8, 64], port: [2, 128] } as const;

export type IdentifierKind = keyof typeof lengths;

/** Identifiers become parts of store keys, so none may hold the separator. */
export function checkIdentifier(kind: IdentifierKind, identifier: string): void {
  const [shortest, longest] = lengths[kind];
  if (identifier.length < shortest || identifier.length > longest) {
    const detail = `a ${kind} id has ${shortest} to ${longest} characters, not ${identifier.length}`;
    throw new ChainError(invalidIdentifier, detail);
  }
  if (!/^[\w.+#[\]<>-]+$/.test(identifier)) {
    const detail = `the ${kind} id "${identifier}" may hold only letters, digits and ._+-#[]<>`;
    const hint = identifier.startsWith(contractPortPrefix)
      ? `; that contract's port is ${contractPort(identifier.slice(contractPortPrefix.length))}`
      : "";
    throw new ChainError(invalidIdentifier, detail + hint);
  }
}

export function checkChannelEnd(portId: string, channelId: string): void {
  checkIdentifier("port", portId);
  checkIdentifier("channel", channelId);
}
