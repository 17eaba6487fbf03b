// @confio/relayer, unmodified, with the older CosmJS that it brings.
import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { fundedAccounts } from "../../src/node/development-node.ts";
import { directSigner } from "../../src/testing/signer.ts";

// Its main entry needs a package that it does not declare.
const fromRelayer = createRequire(createRequire(import.meta.url).resolve("@confio/relayer/build/lib/link"));
const { IbcClient } = fromRelayer("./ibcclient");
const { GasPrice } = fromRelayer("@cosmjs/stargate");

export const { Link } = fromRelayer("./link");

/** Relays as the last development account, which the tests use for nothing else. */
export function connectRelayer({ rpc, prefix, denom }: { rpc: string; prefix: string; denom: string }) {
  const accounts = fundedAccounts(prefix).slice(-1);
  return IbcClient.connectWithSigner(rpc, directSigner(accounts), accounts[0].address, {
    gasPrice: GasPrice.fromString(`0.001${denom}`),
    estimatedBlockTime: 100,
    estimatedIndexerTime: 100,
    broadcastPollIntervalMs: 50,
  });
}

function asOlderChain(key: string, value: unknown): unknown {
  if (key === "node_info") return { ...(value as object), version: "0.38.0" };
  if (key !== "attributes") return value;
  return (value as { key: string; value: string }[]).flatMap((attribute) =>
    /^packet_(data|ack)_hex$/.test(attribute.key)
      ? [
          attribute,
          { key: attribute.key.slice(0, -4), value: Buffer.from(attribute.value, "hex").toString() },
        ]
      : [attribute],
  );
}

/**
 * The relayer is older than wasmd: it takes CometBFT 0.39 for 0.34, and reads two event attributes that
 * ibc-go has dropped. This stands in front of wasmd's RPC and mends both. Weft needs no such help.
 */
export async function adaptWasmd(rpc: string): Promise<{ rpc: string; stop(): void }> {
  const server = createServer(async (request, response) => {
    const answer = await fetch(rpc, { method: "POST", body: await buffer(request) });
    response.end(JSON.stringify(JSON.parse(await answer.text(), asOlderChain)));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    rpc: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  };
}
