import { create, type Message } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { namedSigners } from "../../src/app/transaction/signers.ts";
import {
  buildTx,
  type CompleteTx,
  encodeTx,
  packMessage,
  signTx,
  type TxOptions,
} from "../../src/client/transaction.ts";
import { Query as AuthQuery } from "../../src/generated/cosmos/auth/v1beta1/query_pb.ts";
import { Query as GroupQuery } from "../../src/generated/weft/group/v1/query_pb.ts";
import { MsgCreateProposalSchema } from "../../src/generated/weft/proposal/v1/tx_pb.ts";
import type { World } from "./world.ts";

export const pack = (world: World, message: Message): Any =>
  packMessage(message, world.application.chain.registry);

export function signersOf(world: World, message: Message): string[] {
  const schema = world.application.chain.registry.getMessage(message.$typeName);
  return schema ? namedSigners(schema, message).map((address) => address.toLowerCase()) : [];
}

/** The members of a group that are actors. */
export function actorsIn(world: World, address: string): string[] {
  const { members = [] } = world.query(GroupQuery.method.group, { address }).group ?? {};
  return members.map((member) => member.address).filter((member) => world.signers.has(member));
}

/** A proposal by which the consortium runs the messages at once. */
export function govern(world: World, messages: readonly Message[]): Message {
  const group = world.authority;
  const actions = messages.map((message) => pack(world, message));
  return create(MsgCreateProposalSchema, {
    proposers: actorsIn(world, group),
    group,
    actions,
    tryExec: true,
  });
}

export interface SigningOptions extends TxOptions {
  /** How many of an account's transactions wait for the same block. */
  readonly waiting?: ReadonlyMap<string, bigint>;
  /** Changes the transaction before it is signed. */
  edit?(transaction: CompleteTx): void;
}

/** The addresses that must sign the messages, in their order. */
export const allSigners = (world: World, messages: readonly Message[]): string[] => [
  ...new Set(messages.flatMap((message) => signersOf(world, message))),
];

/** Signs for every signer that is an actor. */
export async function sign(
  world: World,
  messages: readonly Message[],
  options: SigningOptions,
): Promise<Uint8Array> {
  const packed = messages.map((message) => pack(world, message));
  const unsigned = await buildTx(packed, options, () => Promise.reject(new Error("gas must be given")));
  options.edit?.(unsigned);
  const accounts = allSigners(world, messages).flatMap((address) => {
    const signer = world.signers.get(address);
    if (!signer) return [];
    const { accountNumber = 0n, sequence = 0n } =
      world.query(AuthQuery.method.accountInfo, { address }).info ?? {};
    const next = options.unordered ? 0n : sequence + (options.waiting?.get(address) ?? 0n);
    return [{ signer, accountNumber, sequence: next }];
  });
  const { registry } = world.application.chain;
  const mode = options.signMode ?? "direct";
  return encodeTx(signTx(unsigned, accounts, { chainId: world.block.chainId, mode, registry }));
}
