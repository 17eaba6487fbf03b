// An application on disk that is driven through ABCI alone, with no engine and no clock.
import { create } from "@bufbuild/protobuf";
import type { Application } from "../../src/app/application.ts";
import { type Logger, silentLogger } from "../../src/app/logger.ts";
import type { ChainDefinition } from "../../src/app/module.ts";
import { defaultDenom, defaultPrefix } from "../../src/chain/development.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import { second, timeToWire } from "../../src/encoding/time.ts";
import { type Genesis, readGenesis } from "../../src/engine/genesis.ts";
import { initChainRequest } from "../../src/engine/requests.ts";
import {
  type RequestFinalizeBlock,
  RequestFinalizeBlockSchema,
  type ResponseFinalizeBlock,
} from "../../src/generated/tendermint/abci/types_pb.ts";
import { readSettings } from "../../src/node/config.ts";
import { developmentChain, fundedAccounts } from "../../src/node/development-node.ts";
import { Home } from "../../src/node/home.ts";
import { createGenesis, initializeHome } from "../../src/node/initialize.ts";
import { openApplication } from "../../src/node/open-application.ts";
import type { Overrides } from "../../src/node/settings.ts";

export function simulationGenesis(chain: ChainDefinition, validatorKey = sha256("validator")): Genesis {
  const genesis = createGenesis(chain, developmentChain({ chainId: "simulation" }), [validatorKey]);
  // The oracles' debts come of payments that the bank refuses, which is too rare to wait for.
  const { oracle, bank } = genesis.appState as Record<string, Record<string, unknown[]>>;
  const coin = (amount: number) => ({ denom: defaultDenom, amount: `${amount}` });
  oracle.debts = fundedAccounts(defaultPrefix).map(({ address }) => ({
    recipient: address,
    amount: coin(1),
  }));
  const address = encodeBech32(defaultPrefix, sha256("oracle").subarray(0, 20));
  bank.balances.push({ address, coins: [coin(oracle.debts.length)] });
  return { ...genesis, genesisTime: 1_700_000_000n * second };
}

export function createHome(
  chain: ChainDefinition,
  directory: string,
  genesis: Genesis,
  settings?: Overrides,
): string {
  initializeHome(chain, new Home(directory), { genesis: () => genesis, settings });
  return directory;
}

export class Ledger {
  private constructor(
    readonly application: Application,
    readonly genesis: Genesis,
  ) {}

  /** `onCrash` hears of each handler and query that threw something other than a refusal. */
  static async open(
    chain: ChainDefinition,
    directory: string,
    onCrash: (description: string) => void,
  ): Promise<Ledger> {
    const home = new Home(directory);
    const logger: Logger = {
      ...silentLogger,
      error: (message, fields) => onCrash(`${message}: ${fields?.error}`),
      child: () => logger,
    };
    const application = await openApplication({
      ...{ chain, home, logger },
      settings: readSettings(chain, home).settings,
      onFatal: (error) => onCrash(`a fault: ${(error as Error).stack}`),
      clock: () => 0n,
    });
    const genesis = readGenesis(home.genesis);
    if (application.store.version === 0) application.initChain(initChainRequest(genesis));
    return new Ledger(application, genesis);
  }

  /** The block that comes `delay` nanoseconds after the last. */
  nextBlock(txs: Uint8Array[], delay = second): RequestFinalizeBlock {
    const { application, genesis } = this;
    const last =
      application.store.version > 0
        ? application.reader.queryContext(0n).block
        : { height: genesis.initialHeight - 1n, time: genesis.genesisTime };
    const time = last.time + delay;
    const block = { txs, height: last.height + 1n, time: timeToWire(time), hash: sha256(`block ${time}`) };
    return create(RequestFinalizeBlockSchema, block);
  }

  async run(block: RequestFinalizeBlock): Promise<ResponseFinalizeBlock> {
    const response = await this.application.finalizeBlock(block);
    await this.application.commit();
    return response;
  }

  close(): Promise<void> {
    return this.application.close();
  }
}
