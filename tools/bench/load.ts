// The load that every throughput figure uses: 500 senders, transactions signed beforehand, broadcast_tx_sync
// in batches of 100, at most 4,000 waiting, timed until the last one is found in a block.
import { setTimeout } from "node:timers/promises";
import { create, toBinary } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { directSignBytes } from "../../src/app/transaction/sign-bytes.ts";
import { type Connection, connect } from "../../src/client/connection.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { addressOfKey, packPublicKey } from "../../src/crypto/public-keys.ts";
import { secp256k1PublicKey, signSecp256k1 } from "../../src/crypto/secp256k1.ts";
import { AddressCodec } from "../../src/encoding/address.ts";
import { packAny } from "../../src/encoding/any.ts";
import { toBase64, toUpperHex } from "../../src/encoding/binary.ts";
import { MsgMultiSendSchema, MsgSendSchema } from "../../src/generated/cosmos/bank/v1beta1/tx_pb.ts";
import { SignMode } from "../../src/generated/cosmos/tx/signing/v1beta1/signing_pb.ts";
import { AuthInfoSchema, TxBodySchema, TxRawSchema } from "../../src/generated/cosmos/tx/v1beta1/tx_pb.ts";
import { fundedAccounts } from "../../src/node/development-node.ts";
import { privateKeyOf } from "../../src/testing/signer.ts";
import { retry } from "../interop/programs.ts";

const senderCount = 500;
const batchSize = 100;
const mostWaiting = 4000;

export interface Target {
  readonly rpc: string;
  readonly chainId: string;
  readonly prefix: string;
  readonly denom: string;
}

/** An account that keeps count of its own sequence. */
export class Sender {
  readonly address: string;
  readonly #publicKey: Any;
  #account = { accountNumber: 0n, sequence: 0n };

  constructor(
    private readonly target: Target,
    private readonly privateKey: Uint8Array,
  ) {
    const key = { kind: "secp256k1", bytes: secp256k1PublicKey(privateKey) } as const;
    this.#publicKey = packPublicKey(key);
    this.address = new AddressCodec(target.prefix).format(addressOfKey(key));
  }

  async refresh(connection: Connection): Promise<this> {
    this.#account = { ...(await connection.account(this.address)) };
    return this;
  }

  sign(message: Any, gasLimit: bigint): Uint8Array {
    const { chainId, denom } = this.target;
    const sequence = this.#account.sequence++;
    const modeInfo = { sum: { case: "single", value: { mode: SignMode.DIRECT } } } as const;
    const authInfo = create(AuthInfoSchema, {
      fee: { amount: [{ denom, amount: "500" }], gasLimit },
      signerInfos: [{ publicKey: this.#publicKey, modeInfo, sequence }],
    });
    const raw = create(TxRawSchema, {
      bodyBytes: toBinary(TxBodySchema, create(TxBodySchema, { messages: [message] })),
      authInfoBytes: toBinary(AuthInfoSchema, authInfo),
    });
    const signed = directSignBytes(raw, { chainId, accountNumber: this.#account.accountNumber, sequence });
    return toBinary(TxRawSchema, { ...raw, signatures: [signSecp256k1(this.privateKey, sha256(signed))] });
  }

  send(to: string): Uint8Array {
    const amount = [{ denom: this.target.denom, amount: "1" }];
    return this.sign(packAny(MsgSendSchema, { fromAddress: this.address, toAddress: to, amount }), 200_000n);
  }
}

/** The first development account. */
export const funder = (target: Target): Promise<Sender> =>
  retry(() =>
    new Sender(target, privateKeyOf(fundedAccounts(target.prefix)[0])).refresh(connect(target.rpc)),
  );

/** Waits until a transaction is found in a block, and throws if it failed. */
export async function confirm(target: Pick<Target, "rpc">, transaction: Uint8Array): Promise<void> {
  const hash = sha256(transaction);
  const { call } = connect(target.rpc);
  const found = await retry(async () => call("tx", { hash: toBase64(hash) }), 300, 1);
  const { code, log } = (found as { tx_result: { code: number; log: string } }).tx_result;
  if (code !== 0) throw new Error(`transaction ${toUpperHex(hash)} failed: ${log}`);
}

const batchBody = (transactions: readonly Uint8Array[]): string =>
  JSON.stringify(
    transactions.map((bytes, id) => ({
      jsonrpc: "2.0",
      id,
      method: "broadcast_tx_sync",
      params: { tx: toBase64(bytes) },
    })),
  );

async function post(target: Pick<Target, "rpc">, body: string): Promise<void> {
  const response = await fetch(target.rpc, { method: "POST", body });
  const answers = [await response.json()].flat() as { result?: { code: number } }[];
  const refused = answers.find(({ result }) => result?.code !== 0);
  if (refused) throw new Error(`a transaction was refused: ${JSON.stringify(refused)}`);
}

export async function commit(target: Target, transaction: Uint8Array): Promise<void> {
  await post(target, batchBody([transaction]));
  await confirm(target, transaction);
}

/** Pays each address, in one transaction. */
export function multiSend(
  target: Target,
  from: Sender,
  addresses: readonly string[],
  each: bigint,
): Uint8Array {
  const coins = (amount: bigint) => [{ denom: target.denom, amount: `${amount}` }];
  const message = packAny(MsgMultiSendSchema, {
    inputs: [{ address: from.address, coins: coins(each * BigInt(addresses.length)) }],
    outputs: addresses.map((address) => ({ address, coins: coins(each) })),
  });
  return from.sign(message, 200_000n + 30_000n * BigInt(addresses.length));
}

export async function fundSenders(target: Target): Promise<Sender[]> {
  const senders = Array.from(
    { length: senderCount },
    (_, index) => new Sender(target, sha256(`sender ${index}`)),
  );
  const addresses = senders.map(({ address }) => address);
  await commit(target, multiSend(target, await funder(target), addresses, 1_000_000_000n));
  const connection = connect(target.rpc);
  // Under CometBFT a transaction can be found a moment before the application has committed it.
  for (const sender of senders) await retry(() => sender.refresh(connection));
  return senders;
}

export interface LoadOptions {
  /** One connection for each hundred senders, instead of one for all. */
  readonly parallel?: boolean;
}

/** Transactions a second. It throws unless every one was accepted and a sample of them succeeded. */
export async function runLoad(
  target: Pick<Target, "rpc">,
  transactions: readonly Uint8Array[],
  { parallel = false }: LoadOptions = {},
): Promise<number> {
  const { call } = connect(target.rpc);
  const lanes = Array.from({ length: parallel ? senderCount / batchSize : 1 }, (): Uint8Array[][] => []);
  for (let batch = 0; batch * batchSize < transactions.length; batch++) {
    lanes[batch % lanes.length].push(transactions.slice(batch * batchSize, (batch + 1) * batchSize));
  }
  const requests = lanes.map((batches) => batches.map(batchBody));
  const room = mostWaiting - lanes.length * batchSize;
  let waiting = 0;
  const send = async (bodies: readonly string[]): Promise<void> => {
    for (const body of bodies) {
      while (waiting > room) {
        waiting = Number(((await call("num_unconfirmed_txs", {})) as { total: string }).total);
        if (waiting > room) await setTimeout(10);
      }
      await post(target, body);
      waiting += batchSize;
    }
  };
  const start = performance.now();
  await Promise.all(requests.map(send));
  for (const batches of lanes) await confirm(target, batches.flat().at(-1) as Uint8Array);
  const seconds = (performance.now() - start) / 1000;
  for (let index = 0; index < transactions.length; index += 499) await confirm(target, transactions[index]);
  return transactions.length / seconds;
}

/** Sends among the senders themselves, or to `recipient(index)`. */
export async function sendsPerSecond(
  target: Target,
  count: number,
  { recipient, ...options }: LoadOptions & { recipient?(index: number): string } = {},
): Promise<number> {
  const senders = await fundSenders(target);
  const transactions = Array.from({ length: count }, (_, index) =>
    senders[index % senderCount].send(recipient?.(index) ?? senders[(index * 7 + 1) % senderCount].address),
  );
  return runLoad(target, transactions, options);
}
