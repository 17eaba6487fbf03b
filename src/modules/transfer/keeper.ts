// Where coins go when they leave, arrive or return.
import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { type Address, addressFromBytes } from "../../encoding/address.ts";
import { localDenom, traceHash } from "../../encoding/denom-trace.ts";
import type { BankKeeper } from "../../generated/bank/keeper.ts";
import { insufficientFunds } from "../../generated/core/errors.ts";
import { MetadataSchema } from "../../generated/cosmos/bank/v1beta1/bank_pb.ts";
import type { Denom } from "../../generated/ibc/applications/transfer/v1/transfer_pb.ts";
import { denominationEvent } from "../../generated/transfer/events.ts";
import { parsePath } from "./denoms.ts";
import { denoms, escrows } from "./state.ts";

export const port = "transfer";
export const version = "ics20-1";
const moduleAccount = "transfer";

export type Bank = Omit<BankKeeper, "balances" | "supply" | "restrictSends" | "setBalance">;

/** Coins on their way through one of this chain's channels. */
export interface Passage {
  readonly channelId: string;
  /** The coin's trace on this chain, or its denom if it is this chain's own. */
  readonly path: string;
  readonly amount: bigint;
}

export const escrowAddress = (portId: string, channelId: string): Address =>
  addressFromBytes(sha256(`${version}\0${portId}/${channelId}`).subarray(0, 20));

export const hopPrefix = (portId: string, channelId: string): string => `${portId}/${channelId}/`;

export const denomJson = ({ base, trace }: Denom): object => ({
  base,
  trace: trace.length === 0 ? null : trace.map((hop) => ({ port_id: hop.portId, channel_id: hop.channelId })),
});

/** Whether the coin is a voucher of this very channel, which is minted and burned rather than escrowed. */
const isVoucherOfChannel = ({ channelId, path }: Passage): boolean =>
  path.startsWith(hopPrefix(port, channelId));

function changeEscrow(context: Context, channelId: string, denom: string, change: bigint): void {
  const held = escrows.get(context, [denom, channelId]) ?? 0n;
  if (held + change < 0n)
    throw new ChainError(insufficientFunds, `only ${held}${denom} has left by ${channelId}`);
  if (held + change === 0n) escrows.delete(context, [denom, channelId]);
  else escrows.set(context, [denom, channelId], held + change);
}

export class Vault {
  constructor(private readonly bank: Bank) {}

  /** Takes coins that are about to leave. */
  take(context: Context, sender: Address, passage: Passage): void {
    const { channelId, amount } = passage;
    const denom = localDenom(passage.path);
    if (isVoucherOfChannel(passage)) {
      this.bank.sendToModule(context, sender, moduleAccount, [{ denom, amount }]);
      this.bank.burn(context, moduleAccount, [{ denom, amount }]);
    } else {
      this.bank.send(context, sender, escrowAddress(port, channelId), [{ denom, amount }]);
      changeEscrow(context, channelId, denom, amount);
    }
  }

  /** The exact reverse of `take`, for a refund. */
  giveBack(context: Context, sender: Address, passage: Passage): void {
    if (isVoucherOfChannel(passage)) this.mint(context, sender, passage);
    else this.release(context, sender, passage);
  }

  release(context: Context, receiver: Address, { channelId, path, amount }: Passage): void {
    const denom = localDenom(path);
    changeEscrow(context, channelId, denom, -amount);
    this.bank.send(context, escrowAddress(port, channelId), receiver, [{ denom, amount }]);
  }

  mint(context: Context, receiver: Address, { path, amount }: Passage): void {
    const coins = [{ denom: localDenom(path), amount }];
    this.bank.mint(context, moduleAccount, coins);
    this.bank.sendFromModule(context, moduleAccount, receiver, coins);
  }

  /** Records what a voucher stands for, the first time it arrives. */
  register(context: Context, path: string): void {
    const denom = parsePath(path);
    const hash = traceHash(path);
    context.emit(denominationEvent, { denom_hash: hash, denom: JSON.stringify(denomJson(denom)) });
    if (denoms.has(context, hash)) return;
    denoms.set(context, hash, denom);
    const base = localDenom(path);
    if (this.bank.metadata(context, base)) return;
    const metadata = create(MetadataSchema, {
      description: `IBC token from ${path}`,
      denomUnits: [{ denom: base }],
      base,
      display: base,
      name: `${path} IBC token`,
      symbol: denom.base.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
    });
    this.bank.setMetadata(context, metadata);
  }
}
