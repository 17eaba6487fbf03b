import { create, getOption, type Message, type Registry, toBinary } from "@bufbuild/protobuf";
import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { aminoSignBytes, directSignBytes } from "../app/transaction/sign-bytes.ts";
import { namedSigners } from "../app/transaction/signers.ts";
import { packAny } from "../encoding/any.ts";
import { type Coins, coinsToWire, feeForGas } from "../encoding/coins.ts";
import { openAny } from "../encoding/open-any.ts";
import { timeToWire } from "../encoding/time.ts";
import { UserError } from "../encoding/user-error.ts";
import { signer as signerOption } from "../generated/cosmos/msg/v1/msg_pb.ts";
import { SignMode } from "../generated/cosmos/tx/signing/v1beta1/signing_pb.ts";
import { Service, type SimulateResponse } from "../generated/cosmos/tx/v1beta1/service_pb.ts";
import {
  type AuthInfo,
  AuthInfoSchema,
  FeeSchema,
  type Tx,
  type TxBody,
  TxBodySchema,
  TxSchema,
} from "../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { NonAtomicSchema } from "../generated/weft/tx/v1/tx_pb.ts";
import type { AccountState, Connection } from "./connection.ts";
import { asMultisig, combineSignatures, type Signature, singleMode } from "./multisig.ts";
import type { Signer } from "./signer.ts";

export const defaultGas = 200_000n;

/** Covers what a simulation is not charged for: the wasm module's count of transactions, and a longer fee. */
const unsimulatedGas = 5000n;

export const signModes = { direct: SignMode.DIRECT, "amino-json": SignMode.LEGACY_AMINO_JSON } as const;
export type SignModeName = keyof typeof signModes;

export interface TxOptions {
  readonly gas?: bigint | "auto";
  readonly gasAdjustment?: number;
  readonly fees?: Coins;
  /** As `parseGasPrices` gives them. Used when there are no `fees`. */
  readonly gasPrices?: Coins;
  readonly feePayer?: string;
  readonly feeGranter?: string;
  readonly memo?: string;
  readonly timeoutHeight?: bigint;
  /** In nanoseconds since 1970. */
  readonly timeoutTimestamp?: bigint;
  readonly unordered?: boolean;
  readonly nonAtomic?: boolean;
  readonly signMode?: SignModeName;
}

/** One signer's place in a transaction. */
export interface Seat {
  readonly publicKey?: Any;
  readonly sequence: bigint;
}

export type CompleteTx = Tx & { body: TxBody; authInfo: AuthInfo };

export const encodeTx = (tx: Tx): Uint8Array => toBinary(TxSchema, tx);

export function packMessage(message: Message, registry: Registry): Any {
  if (message.$typeName === AnySchema.typeName) return message as Any;
  const schema = registry.getMessage(message.$typeName);
  if (!schema) throw new UserError(`the chain has no message ${message.$typeName}`);
  return packAny(schema, message);
}

function unsignedTx(messages: readonly Any[], options: TxOptions, gasLimit: bigint): CompleteTx {
  const { memo, timeoutHeight, timeoutTimestamp, unordered, nonAtomic, feePayer, feeGranter } = options;
  const amount = coinsToWire(options.fees ?? feeForGas(options.gasPrices ?? [], gasLimit));
  return create(TxSchema, {
    body: {
      ...{ memo, timeoutHeight, unordered },
      messages: [...messages],
      timeoutTimestamp: timeoutTimestamp === undefined ? undefined : timeToWire(timeoutTimestamp),
      extensionOptions: nonAtomic ? [packAny(NonAtomicSchema, {})] : [],
    },
    authInfo: { fee: { amount, gasLimit, payer: feePayer, granter: feeGranter } },
  }) as CompleteTx;
}

/** The transaction with these signers and signatures, in place of any that it had. */
export function withSignatures(tx: CompleteTx, seats: readonly (Seat & Partial<Signature>)[]): CompleteTx {
  const signerInfos = seats.map(({ publicKey, modeInfo, sequence }) => ({ publicKey, modeInfo, sequence }));
  return {
    ...tx,
    authInfo: create(AuthInfoSchema, { fee: tx.authInfo.fee, tip: tx.authInfo.tip, signerInfos }),
    signatures: seats.map(({ signature }) => signature ?? new Uint8Array()),
  };
}

function blankSignature({ publicKey }: Seat): Partial<Signature> {
  const multisig = publicKey && asMultisig(publicKey);
  if (!multisig) return { modeInfo: singleMode(SignMode.DIRECT) };
  return combineSignatures(
    multisig.publicKeys.map((_, index) => (index < multisig.threshold ? new Uint8Array(64) : undefined)),
  );
}

export function simulateTx(
  connection: Connection,
  tx: CompleteTx,
  seats: readonly Seat[],
): Promise<SimulateResponse> {
  const blank = withSignatures(
    tx,
    seats.map((seat) => ({ ...seat, ...blankSignature(seat) })),
  );
  return connection.query(Service.method.simulate, { txBytes: encodeTx(blank) });
}

/** An unsigned transaction. `simulate` is called only for `gas: "auto"`. */
export async function buildTx(
  messages: readonly Any[],
  options: TxOptions,
  simulate: (tx: CompleteTx) => Promise<SimulateResponse>,
): Promise<CompleteTx> {
  if (options.gas !== "auto") return unsignedTx(messages, options, options.gas ?? defaultGas);
  // A limit of 1 gives the least fee that is still paid: paying one takes gas too.
  const { gasInfo } = await simulate(unsignedTx(messages, options, 1n));
  const estimate = Math.ceil(Number(gasInfo?.gasUsed) * (options.gasAdjustment ?? 1));
  return unsignedTx(messages, options, BigInt(estimate) + unsimulatedGas);
}

export interface SigningContext {
  readonly chainId: string;
  readonly mode: SignModeName;
  readonly registry: Registry;
}

/** What one account signs. In direct mode `tx` must already name all its signers. */
export function signBytesOf(
  { body, authInfo }: CompleteTx,
  account: AccountState,
  { chainId, mode, registry }: SigningContext,
): Uint8Array {
  const signer = { chainId, accountNumber: account.accountNumber, sequence: account.sequence };
  if (mode === "amino-json") return aminoSignBytes(body, authInfo.fee ?? create(FeeSchema), signer, registry);
  return directSignBytes(
    { bodyBytes: toBinary(TxBodySchema, body), authInfoBytes: toBinary(AuthInfoSchema, authInfo) },
    signer,
  );
}

/** The addresses that must sign, in their order: the messages' signers, then the fee's payer. */
export function txSigners({ body, authInfo }: CompleteTx, registry: Registry): string[] {
  const named = body.messages.flatMap((packed) => {
    const { desc, message } = openAny(packed, registry);
    if (getOption(desc, signerOption).length === 0)
      throw new UserError(`${desc.typeName} is not a transaction message`);
    return namedSigners(desc, message);
  });
  return [
    ...new Set(
      [...named, ...(authInfo.fee?.payer ? [authInfo.fee.payer] : [])].map((text) => text.toLowerCase()),
    ),
  ];
}

/** Signs for all the transaction's signers, given in their order. */
export function signTx(
  tx: CompleteTx,
  accounts: readonly (AccountState & { signer: Signer })[],
  context: SigningContext,
): CompleteTx {
  const modeInfo = singleMode(signModes[context.mode]);
  const named = withSignatures(
    tx,
    accounts.map(({ signer, sequence }) => ({ publicKey: signer.publicKey, sequence, modeInfo })),
  );
  return {
    ...named,
    signatures: accounts.map((account) => account.signer.sign(signBytesOf(named, account, context))),
  };
}
