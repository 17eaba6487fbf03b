import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { fromBinary, toJson } from "@bufbuild/protobuf";
import { equalBytes } from "../../src/encoding/binary.ts";
import {
  type RequestFinalizeBlock,
  type RequestQuery,
  ResponseFinalizeBlockSchema,
} from "../../src/generated/tendermint/abci/types_pb.ts";
import type { Overrides } from "../../src/node/settings.ts";
import { withTypeScript } from "../spec/run/programs.ts";
import { firstDifference } from "./difference.ts";
import type { Random } from "./random.ts";
import type { Answer, Order } from "./replica-process.ts";

export interface Profile {
  readonly name: string;
  readonly environment: Readonly<Record<string, string>>;
  readonly settings: Overrides;
  readonly serves?: boolean;
  readonly restarts?: boolean;
}

export const profiles: readonly Profile[] = [
  {
    name: "serving",
    environment: { TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8" },
    settings: { pruning: "nothing", "minimum-gas-prices": "0.0003uxrn", "query-gas-limit": 2_000_000 },
    serves: true,
  },
  {
    name: "restarting",
    environment: { TZ: "UTC", LC_ALL: "sv_SE.UTF-8" },
    settings: { pruning: "everything", "state-cache-megabytes": 1 },
    restarts: true,
  },
];

const readable = (response: Uint8Array): unknown =>
  toJson(ResponseFinalizeBlockSchema, fromBinary(ResponseFinalizeBlockSchema, response));

/** A process that runs the same blocks under other conditions. */
export class Replica {
  #child: ChildProcess;
  #diverged = false;

  constructor(
    private readonly profile: Profile,
    private readonly words: [chainFile: string, home: string],
    private readonly random: Random,
    private readonly report: (finding: string) => void,
  ) {
    this.#child = this.#start();
  }

  async follow(block: RequestFinalizeBlock, expected: Uint8Array, queries: RequestQuery[]): Promise<void> {
    const { serves, restarts } = this.profile;
    if (restarts && block.height % 200n === 3n) {
      await this.#order({ block, ending: "await a kill" }, expected);
      await this.stop();
      this.#child = this.#start();
    }
    const ending = restarts && this.random.oneIn(8) ? "commit and reopen" : "commit";
    await this.#order({ block, ending, queries: serves ? queries : undefined }, expected);
  }

  async stop(): Promise<void> {
    if (this.#child.kill("SIGKILL")) await once(this.#child, "exit");
  }

  async #order(order: Order, expected: Uint8Array): Promise<void> {
    if (this.#diverged) return;
    const child = this.#child;
    const { response, crashes } = await new Promise<Answer>((resolve) => {
      const onExit = (code: number | null): void => resolve({ crashes: [`it ended with the code ${code}`] });
      child.once("exit", onExit).once("message", (answer: Answer) => {
        child.off("exit", onExit);
        resolve(answer);
      });
      child.send(order);
    });
    const name = `the ${this.profile.name} replica`;
    for (const crash of crashes) this.report(`${name}: ${crash}`);
    if (response && equalBytes(response, expected)) return;
    this.#diverged = true;
    if (response)
      this.report(`${name} differs in ${firstDifference(readable(expected), readable(response))}`);
  }

  #start(): ChildProcess {
    return fork(new URL("replica-process.ts", import.meta.url), this.words, {
      execArgv: withTypeScript(),
      env: { ...process.env, ...this.profile.environment },
      serialization: "advanced",
    });
  }
}
