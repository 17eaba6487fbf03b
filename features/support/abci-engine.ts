import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { extendWeft } from "../../src/chain/weft.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { second, timeToWire } from "../../src/encoding/time.ts";
import { readGenesis } from "../../src/engine/genesis.ts";
import { initChainRequest } from "../../src/engine/requests.ts";
import { connectAbci } from "../../src/node/abci-transport.ts";
import { developmentChain } from "../../src/node/development-node.ts";
import { Home } from "../../src/node/home.ts";
import { createGenesis, initializeHome } from "../../src/node/initialize.ts";
import { startNode } from "../../src/node/node.ts";
import { freePorts } from "../../src/node/settings.ts";
import { ChainClient } from "./client.ts";

/** Stands where CometBFT's RPC would, and hangs up on every call. */
export async function absentRpc(world) {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(server, "listening");
  world.cleanUp(() => server.close());
  return `tcp://127.0.0.1:${server.address().port}`;
}

/** Plays CometBFT's part towards a real node, so that a scenario can choose each block. */
export class Engine {
  height = 0n;
  /** The blocks that it has committed, and their app hashes, by height. */
  blocks = new Map();

  /** `name` is that of the node's home, which is made if it is new. */
  static async start(world, name, { transport = "socket", address = "tcp://127.0.0.1:0" } = {}) {
    const engine = Object.assign(new Engine(), {
      world,
      transport,
      home: new Home(join(world.folder, name)),
    });
    const chain = extendWeft(world.options);
    if (!engine.home.hasChain) {
      initializeHome(chain, engine.home, {
        genesis: (key) => createGenesis(chain, developmentChain({}), [key]),
        editGenesis: (document) => world.genesisEdits.map((edit) => edit(document)),
      });
    }
    const overrides = { ...freePorts, ...world.options.settings, "rpc.laddr": await absentRpc(world) };
    const abci = { address, transport, flag: "--abci" };
    engine.node = await startNode({ chain, home: engine.home, overrides, abci });
    world.cleanUp(engine.node.stop);
    engine.genesis = readGenesis(engine.home.genesis);
    engine.chain = new ChainClient({ ...engine.node, registry: engine.node.application.chain.registry });
    engine.chain.call = async (_, { path, data }) => {
      const response = await engine.call("query", { path, data: Buffer.from(data, "hex") });
      return { response: { ...response, value: toBase64(response.value) } };
    };
    await engine.connect();
    engine.height = (await engine.call("info")).lastBlockHeight;
    return engine;
  }

  async connect() {
    this.client?.close();
    this.client = await connectAbci({ address: this.node.abci, transport: this.transport, flag: "address" });
    this.world.cleanUp(this.client.close);
  }

  call(method, request) {
    return this.client.call(method, request);
  }

  /** Makes the first block too, without which no account can be looked up. */
  async startChain() {
    const { validators } = await this.call("initChain", initChainRequest(this.genesis));
    assert.equal(validators.length, 1);
    await this.block();
  }

  /** Blocks are a second apart. */
  timeOf(height) {
    return this.genesis.genesisTime + height * second;
  }

  next(txs = []) {
    const height = this.height + 1n;
    return { txs, height, time: timeToWire(this.timeOf(height)), hash: sha256(`block ${height}`) };
  }

  async block(txs, request = this.next(txs)) {
    const { txResults, appHash } = await this.call("finalizeBlock", request);
    this.retainHeight = (await this.call("commit")).retainHeight;
    this.height = request.height;
    this.blocks.set(this.height, { request, appHash });
    return txResults;
  }

  /** A payment of 5uxrn to zoe, with a fee of 7uxrn. */
  payment(sender, options) {
    const message = this.chain.transfer(this.chain.address(sender), this.chain.address("zoe"), "5uxrn");
    return this.chain.sign(sender, message, { gas: 200_000, fee: "7uxrn", ...options });
  }
}
