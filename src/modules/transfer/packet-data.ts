// The JSON that transfer modules exchange.
import { create } from "@bufbuild/protobuf";
import { ChainError } from "../../app/errors.ts";
import { fromUtf8, toUtf8 } from "../../encoding/binary.ts";
import { parseAmount } from "../../encoding/coins.ts";
import {
  type FungibleTokenPacketData,
  FungibleTokenPacketDataSchema,
} from "../../generated/ibc/applications/transfer/v1/transfer_pb.ts";
import { invalidAcknowledgement } from "../../generated/ibc/errors.ts";
import { invalidAmount, invalidParty, unreadablePacket } from "../../generated/transfer/errors.ts";

export type Transfer = Omit<FungibleTokenPacketData, "$typeName">;

export const successAcknowledgement = toUtf8('{"result":"AQ=="}');

function parseObject(bytes: Uint8Array): Record<string, unknown> | undefined {
  try {
    const parsed = JSON.parse(fromUtf8(bytes));
    return parsed instanceof Object && !Array.isArray(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

/** An empty memo is left out, since chains from before memos refuse the field. */
export const encodeTransfer = ({ denom, amount, sender, receiver, memo }: Transfer): Uint8Array =>
  toUtf8(JSON.stringify({ denom, amount, sender, receiver, memo: memo || undefined }));

export function decodeTransfer(bytes: Uint8Array): Transfer {
  const fields = parseObject(bytes);
  if (!fields) throw new ChainError(unreadablePacket, "the packet's data is no JSON object");
  const texts = FungibleTokenPacketDataSchema.fields.map(({ name }) => {
    const text = fields[name] ?? "";
    if (typeof text !== "string") throw new ChainError(unreadablePacket, `the packet's ${name} is not text`);
    return [name, text];
  });
  return create(FungibleTokenPacketDataSchema, Object.fromEntries(texts));
}

export function amountOf(transfer: Transfer): bigint {
  const amount = parseAmount(transfer.amount) ?? 0n;
  if (amount <= 0n) throw new ChainError(invalidAmount, "it must be a positive integer of at most 256 bits");
  return amount;
}

export function requireParty(role: string, address: string): void {
  if (address.trim() === "") throw new ChainError(invalidParty, `the ${role} is missing`);
}

export function decodeAcknowledgement(bytes: Uint8Array): { outcome: "result" | "error"; text: string } {
  const entries = Object.entries(parseObject(bytes) ?? {});
  const [outcome, text] = entries.length === 1 ? entries[0] : [];
  if ((outcome === "result" || outcome === "error") && typeof text === "string") return { outcome, text };
  throw new ChainError(invalidAcknowledgement, "a transfer is answered with a result or an error");
}
