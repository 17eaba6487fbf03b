// What `weft dev --oracles` and `--demo` add to a development chain.
import { defaultLimits } from "../../generated/oracle/worker-constants.ts";
import { poll } from "../polling.ts";
import { startWorker } from "../worker.ts";
import { type Demo, loadDemo, nudge } from "./demo.ts";
import { curatorActor, type DevelopmentChain, keepBonded, oracleActor, preparePool } from "./pool.ts";

export interface DevelopmentOracles {
  readonly poolId: bigint;
  readonly oracles: readonly string[];
  readonly demo?: Demo;
  stop(): Promise<void>;
}

const upkeepMilliseconds = 1000;

export async function startDevelopmentOracles(
  chain: DevelopmentChain,
  wanted: { readonly count: number; readonly demo: boolean },
): Promise<DevelopmentOracles> {
  const { logger } = chain;
  const oracles = Array.from({ length: wanted.count }, (_, index) => oracleActor(chain, index));
  const poolId = await preparePool(chain, oracles);
  await keepBonded(chain, poolId, oracles);
  const demo = wanted.demo ? await loadDemo(chain, poolId) : undefined;

  const services = await Promise.all(
    oracles.map(({ signer }, index) =>
      startWorker({ ...chain, signer, logger: logger.child(`oracle${index + 1}`), limits: defaultLimits }),
    ),
  );
  if (oracles.length > 0) {
    const curator = curatorActor(chain);
    const upkeep = async (): Promise<undefined> => {
      await keepBonded(chain, poolId, oracles);
      if (demo) await nudge(chain, curator, demo);
    };
    services.push(poll(upkeepMilliseconds, logger, upkeep));
  }
  const stop = async (): Promise<void> => void (await Promise.all(services.map((service) => service.stop())));
  return { poolId, oracles: oracles.map(({ address }) => address), demo, stop };
}
