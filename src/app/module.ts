import type {
  DescFile,
  DescMessage,
  Message,
  MessageInitShape,
  MessageShape,
  Registry,
} from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import type { Address } from "../encoding/address.ts";
import type { State } from "../store/collections/index.ts";
import type { ConsensusKeeper } from "./consensus.ts";
import type { Context } from "./context.ts";
import type { ChainError } from "./errors.ts";
import type { Logger } from "./logger.ts";
import type { Projection } from "./projection.ts";
import type { Implementation } from "./service.ts";
import type { Transaction } from "./transaction/decode.ts";
import type { VoteHooks } from "./vote-extensions.ts";

/** A message that has been unpacked and has a handler. */
export interface RoutedMessage {
  readonly typeUrl: string;
  readonly schema: DescMessage;
  readonly message: Message;
  readonly signers: readonly Address[];
}

/** A module's way to other modules' messages and queries. */
export interface ModuleDispatcher {
  /** Unpacks a message and runs its stateless checks. */
  inspect(context: Context, message: Any): RoutedMessage;
  /**
   * Runs a message whose only signer is `actor`, an address that this module owns, and returns its
   * response. Writes and events go to `context`: branch it to survive a failure.
   */
  dispatch(context: Context, message: Any, actor: Address): Any;
  /** Runs a `module_query_safe` query by its gRPC path, on this context's gas. */
  query(context: Context, path: string, request: Uint8Array): Uint8Array;
}

/** Names the keeper of an earlier module, through the interface that the user needs of it. */
export interface Need<Keeper> {
  readonly module: string;
  readonly keeper?: Keeper;
}

export const need = <Keeper>(module: string): Need<Keeper> => ({ module });

export type Permission = "minter" | "burner";

/** The settings that a node's operator chooses. They never change a block's results. */
export interface LocalSettings {
  readonly minimumGasPrices: string;
  /** Settings under a module's name in app.toml. */
  readonly modules: Readonly<Record<string, Readonly<Record<string, unknown>> | undefined>>;
}

export interface ModuleEnvironment<Keepers> {
  readonly keepers: Keepers;
  readonly dispatcher: ModuleDispatcher;
  readonly consensus: ConsensusKeeper;
  /** Every message type of the chain. Complete once all modules are created. */
  readonly registry: Registry;
  /** The accounts that the chain's modules declare, by name. */
  readonly moduleAccounts: ReadonlyMap<string, readonly Permission[]>;
  readonly upgrades: Readonly<Record<string, Migration>>;
  readonly settings: LocalSettings;
  readonly logger: Logger;
  /** The address that governs the chain, if a module names one. Costs no gas. */
  authority(context: Context): Address | undefined;
  /** Refuses any other address than the authority's. */
  requireAuthority(context: Context, address: string): void;
}

export const anteStages = ["first", "checks", "fee", "signatures", "last"] as const;

/** A check that every transaction passes before its messages run. Its writes survive their failure. */
export interface AnteStep {
  readonly stage: (typeof anteStages)[number];
  run(context: Context, transaction: Transaction): void;
  /** May do some of the work ahead and off this thread. It reads only, and never changes a result. */
  prepare?(context: Context, transaction: Transaction): Promise<unknown> | undefined;
}

/** What the first genesis of a chain is made from. */
export interface GenesisSettings {
  readonly prefix: string;
  readonly denom: string;
  /** The accounts funded at genesis. The first one governs. */
  readonly accounts: readonly string[];
}

export interface Genesis<Schema extends DescMessage = DescMessage> {
  readonly schema: Schema;
  /** The state of a new chain. Without `accounts`, it also stands in for a missing section. */
  initial?(settings: GenesisSettings): MessageInitShape<Schema>;
  /** Checks and stores the state. A throw names the mistake. */
  import(context: Context, state: MessageShape<Schema>): void;
  /** Runs once every module has imported its state, for work that needs later modules. */
  complete?(context: Context, state: MessageShape<Schema>): void;
  export(context: Context): MessageInitShape<Schema>;
}

export const genesis = <Schema extends DescMessage>(definition: Genesis<Schema>): Genesis => definition;

export interface ModuleInstance<Keeper = unknown> {
  readonly keeper?: Keeper;
  /** Services with the option `cosmos.msg.v1.service` take messages; the others answer queries. */
  readonly services?: readonly Implementation[];
  /** Files with types that travel inside an Any and that no service or genesis imports. */
  readonly types?: readonly DescFile[];
  readonly genesis?: Genesis;
  readonly ante?: readonly AnteStep[];
  /** Whether the module may send messages in this address's name. Its gas is not charged. */
  owns?(context: Context, address: Address): boolean;
  /** Given by the one module that says who governs. */
  authority?(context: Context): Address | undefined;
  /** Runs before any module's `beginBlock`. */
  preBlock?(context: Context): void;
  /** A throw from a block hook stops the node. */
  beginBlock?(context: Context): void;
  endBlock?(context: Context): void;
  /** Given by at most one module. They run from the consensus parameter `vote_extensions_enable_height` on. */
  readonly votes?: VoteHooks;
  /** Whether an idle development chain should still make blocks, since others wait for its headers. */
  needsHeartbeat?(context: Context): boolean;
  /** Describes each way in which the state breaks the module's rules: nothing, in a sound chain. */
  invariants?(context: Context): Iterable<string>;
}

export interface ModuleDefinition<Keepers = never, Keeper = unknown> {
  readonly name: string;
  readonly state?: State;
  readonly needs?: { readonly [Name in keyof Keepers]: Need<Keepers[Name]> };
  readonly accounts?: Readonly<Record<string, readonly Permission[]>>;
  /** Defaults of the module's own section of app.toml. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
  readonly projection?: Projection;
  /** Must be cheap: the command line creates every module to learn its services. */
  create(environment: ModuleEnvironment<Keepers>): ModuleInstance<Keeper>;
}

export type Module = Omit<ModuleDefinition, "needs"> & {
  readonly needs?: Readonly<Record<string, Need<unknown>>>;
};

export function defineModule<Keepers = object, Keeper = undefined>(
  definition: ModuleDefinition<Keepers, Keeper>,
): Module {
  return definition as Module;
}

/** Changes the state at an upgrade's height, before that block's transactions. */
export type Migration = (context: Context) => void;

/**
 * Sees a throw that is no ChainError. It returns an error to fail the transaction with, returns nothing to
 * pass the throw on, or throws to halt the node.
 */
export type RecoveryHandler = (thrown: unknown) => ChainError | undefined;

export interface ChainDefinition {
  /** The program's name, which also names its home directory. */
  readonly name: string;
  /** In order of creation, genesis and block hooks. A module needs only earlier ones. */
  readonly modules: readonly Module[];
  readonly upgrades?: Readonly<Record<string, Migration>>;
  readonly recoveryHandlers?: readonly RecoveryHandler[];
}
