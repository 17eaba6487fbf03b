// One replica: it runs the blocks that its parent sends, and answers with each block's encoded response.
import { create, toBinary } from "@bufbuild/protobuf";
import type { ChainDefinition } from "../../src/app/module.ts";
import {
  CheckTxType,
  RequestCheckTxSchema,
  type RequestFinalizeBlock,
  type RequestQuery,
  RequestQuerySchema,
  ResponseFinalizeBlockSchema,
} from "../../src/generated/tendermint/abci/types_pb.ts";
import { Ledger } from "./ledger.ts";
import { serveQuery } from "./queries.ts";

export interface Order {
  readonly block: RequestFinalizeBlock;
  /** Given to a replica that serves clients. It also checks and simulates each transaction. */
  readonly queries?: readonly RequestQuery[];
  readonly ending: "commit" | "commit and reopen" | "await a kill";
}

export interface Answer {
  readonly response?: Uint8Array;
  readonly crashes: readonly string[];
}

const [chainFile, home] = process.argv.slice(2);
const crashes: string[] = [];
const open = async (): Promise<Ledger> => {
  const { chain }: { chain: ChainDefinition } = await import(chainFile);
  return Ledger.open(chain, home, (crash) => crashes.push(crash));
};
let opened = open();

async function obey({ block, queries, ending }: Order): Promise<Uint8Array> {
  const ledger = await opened;
  const { application } = ledger;
  for (const tx of queries ? block.txs : []) {
    serveQuery(application, create(RequestQuerySchema, { path: "/app/simulate", data: tx }));
    await application.checkTx(create(RequestCheckTxSchema, { tx }));
    if (tx.length % 2)
      await application.checkTx(create(RequestCheckTxSchema, { tx, type: CheckTxType.RECHECK }));
  }
  const response = await application.finalizeBlock(block);
  for (const query of queries ?? []) serveQuery(application, query);
  if (ending !== "await a kill") await application.commit();
  if (ending === "commit and reopen") opened = ledger.close().then(open);
  return toBinary(ResponseFinalizeBlockSchema, response);
}

process.on("message", async (order: Order) => {
  const response = await obey(order).catch((error) => void crashes.push(`it stopped: ${error.stack}`));
  process.send?.({ response, crashes: crashes.splice(0) } satisfies Answer);
});
process.on("disconnect", () => process.exit());
