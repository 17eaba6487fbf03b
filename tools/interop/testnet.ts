// Runs and watches nodes under real CometBFT.
import assert from "node:assert/strict";
import { nodeStatus } from "../../src/api/comet.ts";
import { httpRpc } from "../../src/client/rpc.ts";
import type { TestnetNode } from "../../src/node/testnet/testnet.ts";
import { retry, startWeft, type WeftProcess } from "./programs.ts";

type Node = Pick<TestnetNode, "rpc">;

/** `weft testnet start` on free ports. */
export const startTestnet = (cometbft: string, ...flags: string[]) =>
  startWeft(["testnet", "start", "--json", "--free-ports", "--cometbft", cometbft, ...flags]) as Promise<
    WeftProcess & { readonly nodes: readonly TestnetNode[] }
  >;

export async function heightOf({ rpc }: Node): Promise<number> {
  return Number((await nodeStatus(httpRpc(rpc))).sync_info.latest_block_height);
}

export async function reach(nodes: readonly Node[], height: number): Promise<void> {
  for (const node of nodes) {
    await retry(
      async () => assert.ok((await heightOf(node)) >= height, `${node.rpc} is below ${height}`),
      120,
      100,
    );
  }
}

/** Compares the app hash that each node's own application gave for each block with the next header's. */
export async function assertAgreement(nodes: readonly Node[], from: number): Promise<void> {
  const last = await heightOf(nodes[0]);
  assert.ok(last >= from);
  await reach(nodes, last + 1);
  for (let height = from; height <= last; height++) {
    const { header } = (await httpRpc(nodes[0].rpc)("header", { height: `${height + 1}` })) as {
      header: { app_hash: string };
    };
    for (const { rpc } of nodes) {
      const { app_hash } = (await httpRpc(rpc)("block_results", { height: `${height}` })) as {
        app_hash: string;
      };
      assert.equal(Buffer.from(app_hash, "base64").toString("hex").toUpperCase(), header.app_hash);
    }
  }
}
