import {
  createMutableRegistry,
  type DescFile,
  type DescService,
  getOption,
  type MutableRegistry,
  type Registry,
} from "@bufbuild/protobuf";
import { nestedTypes } from "@bufbuild/protobuf/reflect";
import { publicKeyFiles } from "../crypto/public-keys.ts";
import type { Address } from "../encoding/address.ts";
import { unauthorized } from "../generated/core/errors.ts";
import { service as messageService } from "../generated/cosmos/msg/v1/msg_pb.ts";
import { TxSchema } from "../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { NonAtomicSchema } from "../generated/weft/tx/v1/tx_pb.ts";
import type { State } from "../store/collections/index.ts";
import { consensusKeeper } from "./consensus.ts";
import { consensusModule } from "./consensus-module.ts";
import type { Context } from "./context.ts";
import { Dispatcher } from "./dispatcher.ts";
import { ChainError } from "./errors.ts";
import { type Logger, silentLogger } from "./logger.ts";
import {
  type AnteStep,
  anteStages,
  type ChainDefinition,
  type LocalSettings,
  type Module,
  type ModuleDispatcher,
  type ModuleInstance,
} from "./module.ts";
import { QueryRouter } from "./query-router.ts";

export interface ChainModule {
  readonly definition: Module;
  readonly instance: ModuleInstance;
}

export const isMessageService = (service: DescService): boolean => getOption(service, messageService);

const defaultSettings: LocalSettings = { minimumGasPrices: "", modules: {} };

/** A chain's modules, created and wired to each other. It has no state of its own. */
export class Chain {
  readonly modules: readonly ChainModule[];
  readonly states: ReadonlySet<State>;
  readonly ante: readonly AnteStep[];
  readonly dispatcher: Dispatcher;
  readonly queries: QueryRouter;
  readonly #registry: MutableRegistry = createMutableRegistry();
  readonly #files = new Set<DescFile>();
  readonly #byName = new Map<string, ChainModule>();

  constructor(
    readonly definition: ChainDefinition,
    private readonly settings: LocalSettings,
    private readonly logger: Logger,
  ) {
    this.dispatcher = new Dispatcher(this.#registry);
    this.queries = new QueryRouter(this.#registry);
    for (const file of [TxSchema.file, NonAtomicSchema.file, ...publicKeyFiles]) this.#addFile(file);
    this.modules = [consensusModule, ...definition.modules].map((module) => this.#create(module));

    const states = this.modules.flatMap(({ definition: { state } }) => state ?? []);
    const repeated = states.find(
      ({ name }, index) => states.findIndex((other) => other.name === name) < index,
    );
    if (repeated) throw new Error(`two modules have a store named ${repeated.name}`);
    this.states = new Set(states);
    const steps = this.modules.flatMap(({ instance }) => instance.ante ?? []);
    this.ante = anteStages.flatMap((stage) => steps.filter((step) => step.stage === stage));
  }

  get registry(): Registry {
    return this.#registry;
  }

  /** Every service of every module. */
  get services(): DescService[] {
    return this.modules.flatMap(({ instance }) => (instance.services ?? []).map(({ service }) => service));
  }

  authority(context: Context): Address | undefined {
    return this.modules.find(({ instance }) => instance.authority)?.instance.authority?.(context.unmetered());
  }

  /** Each way in which the state breaks a module's rules. */
  *brokenInvariants(context: Context): Generator<string> {
    for (const { definition, instance } of this.modules) {
      for (const broken of instance.invariants?.(context) ?? []) yield `${definition.name}: ${broken}`;
    }
  }

  #create(definition: Module): ChainModule {
    const { name } = definition;
    if (this.#byName.has(name)) throw new Error(`two modules are named ${name}`);
    const keepers = Object.entries(definition.needs ?? {}).map(([key, { module }]) => {
      const keeper = this.#byName.get(module)?.instance.keeper;
      if (!keeper) throw new Error(`${name} needs the keeper of ${module}, which must come before it`);
      return [key, keeper];
    });
    const instance = definition.create({
      keepers: Object.fromEntries(keepers) as never,
      dispatcher: this.#dispatcherFor(name),
      consensus: consensusKeeper,
      registry: this.#registry,
      moduleAccounts: new Map(
        this.definition.modules.flatMap(({ accounts = {} }) => Object.entries(accounts)),
      ),
      upgrades: this.definition.upgrades ?? {},
      settings: this.settings,
      logger: this.logger.child(name),
      authority: (context) => this.authority(context),
      requireAuthority: (context, address) => this.#requireAuthority(context, address),
    });
    for (const implementation of instance.services ?? []) {
      (isMessageService(implementation.service) ? this.dispatcher : this.queries).add(implementation);
      this.#addFile(implementation.service.file);
    }
    for (const file of instance.types ?? []) this.#addFile(file);
    if (instance.genesis) this.#addFile(instance.genesis.schema.file);
    const created = { definition, instance };
    this.#byName.set(name, created);
    return created;
  }

  #dispatcherFor(name: string): ModuleDispatcher {
    return {
      inspect: (context, message) => this.dispatcher.inspect(context, message),
      query: (context, path, request) => this.queries.runSafe(context, path, request),
      dispatch: (context, message, actor) => {
        if (!this.#byName.get(name)?.instance.owns?.(context.unmetered(), actor)) {
          throw new ChainError(unauthorized, `the ${name} module cannot act for ${context.bech32(actor)}`);
        }
        return this.dispatcher.dispatch(context, message, actor);
      },
    };
  }

  #requireAuthority(context: Context, address: string): void {
    const authority = this.authority(context);
    if (authority === context.address(address, "authority")) return;
    const expected =
      authority === undefined ? "none, as this chain has no authority" : context.bech32(authority);
    throw new ChainError(unauthorized, `invalid authority: expected ${expected}, got ${address}`);
  }

  #addFile(file: DescFile): void {
    if (this.#files.has(file)) return;
    this.#files.add(file);
    for (const type of nestedTypes(file)) this.#registry.add(type);
    for (const dependency of file.dependencies) this.#addFile(dependency);
  }
}

export function assembleChain(
  definition: ChainDefinition,
  settings: LocalSettings = defaultSettings,
  logger: Logger = silentLogger,
): Chain {
  return new Chain(definition, settings, logger);
}
