import assert from "node:assert/strict";
import { test } from "node:test";
import { create } from "@bufbuild/protobuf";
import { startDevnet } from "weft-ledger/testing";
import { connectGrpc } from "../api/grpc/client.ts";
import { Query } from "../generated/cosmos/bank/v1beta1/query_pb.ts";
import { MsgSendSchema } from "../generated/cosmos/bank/v1beta1/tx_pb.ts";
import { connect } from "./connection.ts";
import { signerFromMnemonic, signerFromPrivateKey } from "./signer.ts";
import { SigningClient } from "./signing-client.ts";

test("sends made at once take turns, and a failed one does not stop the next", async (context) => {
  const devnet = await startDevnet();
  const grpc = await connectGrpc(Query, devnet.grpc);
  context.after(() => {
    grpc.close();
    return devnet.stop();
  });
  const connection = connect(devnet.rpc);
  const [{ mnemonic, hdPath, address: fromAddress }] = devnet.accounts;
  const alice = new SigningClient(connection, signerFromMnemonic(mnemonic, hdPath), devnet.registry);
  const newcomer = new SigningClient(connection, signerFromPrivateKey(Buffer.alloc(32, 1)), devnet.registry);
  const toAddress = await newcomer.address();
  const send = (denom) => [
    create(MsgSendSchema, { fromAddress, toAddress, amount: [{ denom, amount: "5" }] }),
  ];

  await assert.rejects(newcomer.signAndBroadcast(send("uxrn")), /must receive coins before it can sign/);
  const results = await Promise.all([
    alice.signAndBroadcast(send("uxrn"), { gas: "auto" }),
    alice.signAndBroadcast(send("carbon")),
    alice.signAndBroadcast(send("uxrn"), { timeoutHeight: 1n }),
    alice.signAndBroadcast(send("uxrn"), { signMode: "amino-json" }),
  ]);
  assert.deepEqual(
    results.map(({ code }) => code),
    [0, 5, 30, 0],
  );
  assert.equal((await grpc.client.balance({ address: toAddress, denom: "uxrn" })).balance.amount, "10");
});
