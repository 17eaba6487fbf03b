import type { Address, AddressCodec } from "../encoding/address.ts";
import { messageOf } from "../encoding/user-error.ts";
import { invalidAddress } from "../generated/core/errors.ts";
import { Branch } from "../store/branch.ts";
import type { State, StoreSource } from "../store/collections/index.ts";
import { emptyStore } from "../store/empty.ts";
import { GasMeter, meteredStore } from "../store/gas.ts";
import type { MultiStore, Store } from "../store/types.ts";
import { ChainError } from "./errors.ts";
import { createEvent, type Event, type EventDefinition, type EventValues } from "./events.ts";
import { type Tracer, tracedStore } from "./tracer.ts";

export type Mode = "genesis" | "check" | "recheck" | "simulate" | "finalize" | "query";

export interface BlockInfo {
  readonly chainId: string;
  readonly height: bigint;
  /** Nanoseconds since 1970. */
  readonly time: bigint;
  readonly hash: Uint8Array;
}

export interface TransactionInfo {
  readonly bytes: Uint8Array;
  readonly hash: Uint8Array;
  readonly signers: readonly Address[];
  /** A development chain's own transaction, which nobody signed and no ante step sees. */
  readonly unsigned: boolean;
  /** Lets a module remember something until the transaction ends. No revert undoes it. */
  readonly scratch: Map<object, unknown>;
}

/** What stays the same for a whole block, or for one query. */
export interface Scope {
  readonly mode: Mode;
  readonly block: BlockInfo;
  readonly blockGas: GasMeter;
  readonly addresses: AddressCodec;
  /** The chain's own denom. */
  readonly denom: string;
  /** The states of the chain's modules. No other object opens a store. */
  readonly states: ReadonlySet<State>;
  readonly tracer?: Tracer;
  /** Throws once a query or simulation has taken too long. Long work calls it now and then. */
  readonly checkDeadline?: () => void;
}

/** Everything that a handler may see and change. */
export class Context {
  #lastState: State | undefined;
  #lastStore: Store | undefined;

  constructor(
    readonly scope: Scope,
    private readonly stores: MultiStore,
    readonly gas: GasMeter = new GasMeter(Infinity),
    readonly events: Event[] = [],
    readonly transaction?: TransactionInfo,
    /** How many messages that modules sent enclose this one. */
    readonly depth: number = 0,
  ) {}

  get mode(): Mode {
    return this.scope.mode;
  }

  get block(): BlockInfo {
    return this.scope.block;
  }

  /** The store of a module's state, metered by this context's gas. */
  store(state: State): Store {
    if (state === this.#lastState && this.#lastStore) return this.#lastStore;
    if (!this.scope.states.has(state))
      throw new Error(`no module of this chain owns this "${state.name}" state`);
    const { tracer } = this.scope;
    const store = this.stores.store(state.name);
    this.#lastState = state;
    this.#lastStore = meteredStore(tracer ? tracedStore(store, state.name, tracer) : store, this.gas);
    return this.#lastStore;
  }

  /** Reads an address of this chain, or refuses it under the given name. */
  address(text: string, name = "address"): Address {
    try {
      return this.scope.addresses.parse(text);
    } catch (error) {
      throw new ChainError(invalidAddress, `invalid ${name}: ${messageOf(error)}`);
    }
  }

  bech32(address: Address): string {
    return this.scope.addresses.format(address);
  }

  emit<Key extends string>(definition: EventDefinition<Key>, values: EventValues<NoInfer<Key>>): void {
    this.events.push(createEvent(definition, values));
  }

  /** The same state, with another meter, event list, transaction or depth. */
  with(changes: Partial<Pick<Context, "gas" | "events" | "transaction" | "depth">>): Context {
    return new Context(
      this.scope,
      this.stores,
      changes.gas ?? this.gas,
      changes.events ?? this.events,
      changes.transaction ?? this.transaction,
      changes.depth ?? this.depth,
    );
  }

  /** For a bounded step that wasmd does not take, so that gas stays equal to its. */
  unmetered(): Context {
    return this.with({ gas: new GasMeter(Infinity) });
  }

  /** For a step of wasmd's that changes nothing: it costs the same gas, and takes no time. */
  chargeOnly(): StoreSource {
    return { store: () => meteredStore(emptyStore, this.gas) };
  }

  /** A context whose writes and events reach this one only through `write` or `commit`. */
  branch(gas: GasMeter = this.gas): ContextBranch {
    const stores = new Branch(this.stores);
    const context = new Context(this.scope, stores, gas, [], this.transaction, this.depth);
    const write = (): void => stores.write();
    const commit = (): void => {
      write();
      for (const event of context.events) this.events.push(event);
    };
    return { context, write, commit };
  }

  /** Keeps the writes and events of `run` only if it returns. */
  atomically<Result>(run: (context: Context) => Result, gas: GasMeter = this.gas): Result {
    const { context, commit } = this.branch(gas);
    const result = run(context);
    commit();
    return result;
  }

  /** Marks `run` as one step of a trace. */
  traced<Result>(kind: string, label: string, run: () => Result): Result {
    return this.scope.tracer ? this.scope.tracer.span(kind, label, this.gas, run) : run();
  }
}

export interface ContextBranch {
  readonly context: Context;
  /** Passes on the writes alone. */
  write(): void;
  /** Passes on the writes and the events. */
  commit(): void;
}

/** The signers of the transaction that is running, in their order. */
export const signersOf = (context: Context): readonly Address[] => context.transaction?.signers ?? [];
