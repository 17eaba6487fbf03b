import { create, type Message } from "@bufbuild/protobuf";
import { broadcastTx } from "../../api/broadcast.ts";
import { buildTx, encodeTx, packMessage, signTx, simulateTx, txSigners } from "../../client/transaction.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { fromBinary } from "../../encoding/binary.ts";
import { groupAddress } from "../../encoding/group-address.ts";
import { shippedFile } from "../../encoding/shipped.ts";
import { UserError } from "../../encoding/user-error.ts";
import { Query as ContractQuery } from "../../generated/weft/contract/v1/query_pb.ts";
import { MsgSendInputSchema } from "../../generated/weft/contract/v1/tx_pb.ts";
import { ProcessingState } from "../../generated/weft/contract/v1/types_pb.ts";
import { Query as GroupQuery } from "../../generated/weft/group/v1/query_pb.ts";
import { readCodeFile } from "../machine-file.ts";
import { send } from "../worker.ts";
import {
  type Actor,
  accountActor,
  type DevelopmentChain,
  farmerActor,
  fund,
  funderActor,
  payment,
} from "./pool.ts";
import { type Cast, storyMessages } from "./story.ts";

export interface Demo {
  readonly farmer: string;
  readonly contract: string;
}

const storyGas = 8_000_000n;

async function sendTogether(
  chain: DevelopmentChain,
  actors: readonly Actor[],
  messages: readonly Message[],
): Promise<void> {
  const { connection, registry } = chain;
  const packed = messages.map((message) => packMessage(message, registry));
  const tx = await buildTx(packed, { gas: storyGas }, (draft) => simulateTx(connection, draft, []));
  const accounts = [];
  for (const address of txSigners(tx, registry)) {
    const { signer } = actors.find((actor) => actor.address === address) as Actor;
    accounts.push({ signer, ...(await connection.account(address)) });
  }
  const signed = signTx(tx, accounts, { chainId: await connection.chainId(), mode: "direct", registry });
  const checked = await broadcastTx(connection.call, encodeTx(signed), "sync");
  const { code, rawLog } = checked.code ? checked : await connection.waitForTx(checked.txhash);
  if (code) throw new UserError(`--demo: the chain refused the story: ${rawLog}`);
}

/** Loads the story unless the chain has it. It is one transaction, so a chain has all of it or none. */
export async function loadDemo(chain: DevelopmentChain, poolId: bigint): Promise<Demo> {
  const { connection, prefix } = chain;
  const [farmer, funder] = [farmerActor(chain), funderActor(chain)];
  const find = async (): Promise<Demo | undefined> => {
    const { contracts } = await connection.query(ContractQuery.method.contracts, { creator: funder.address });
    return contracts[0] && { farmer: farmer.address, contract: contracts[0].address };
  };
  const loaded = await find();
  if (loaded) return loaded;

  const named = ["alice", "bob", "carol", "dave", "erin"].map(
    (name) => [name, accountActor(chain, name)] as const,
  );
  const actors = { ...Object.fromEntries(named), farmer, funder };
  await fund(chain, [funder]);
  // A coin that makes the farmer's account, and goes back, so that all the farmer ever holds is the payment.
  await send(funder.client, [payment(chain, funder, farmer, 1n)]);

  const { pagination } = await connection.query(GroupQuery.method.groups, {
    pagination: { limit: 1n, countTotal: true },
  });
  const [curators, verifiers] = [0n, 1n].map((offset) =>
    encodeBech32(prefix, fromBinary(groupAddress((pagination?.total ?? 0n) + offset))),
  );
  const addresses = Object.fromEntries(Object.entries(actors).map(([name, { address }]) => [name, address]));
  const { ntriples } = await readCodeFile(shippedFile("oracle-templates/payment.ttl"));
  const story = await storyMessages(chain, { ...addresses, curators, verifiers } as Cast, poolId, ntriples);
  await sendTogether(chain, Object.values(actors), [...story, payment(chain, farmer, funder, 1n)]);
  return (await find()) as Demo;
}

/** Sends input to the demo's contract if a transition has failed, as one does that is due with no oracles running. */
export async function nudge(
  { connection }: DevelopmentChain,
  { client, address: sender }: Actor,
  demo: Demo,
): Promise<void> {
  const { contract } = await connection.query(ContractQuery.method.contract, { address: demo.contract });
  if (contract?.processingState !== ProcessingState.CAN_ACCEPT_INPUT || !contract.failure) return;
  await send(client, [create(MsgSendInputSchema, { sender, contract: demo.contract })]);
}
