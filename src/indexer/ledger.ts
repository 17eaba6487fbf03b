import type { Chain } from "../app/chain.ts";
import type { GraphRule, ProjectionTools, TableRule } from "../app/projection.ts";
import { AddressCodec } from "../encoding/address.ts";
import { type Binary, prefixEnd } from "../encoding/binary.ts";
import { toProtoJson } from "../encoding/proto-json.ts";
import type { RootStore } from "../store/root-store.ts";
import type { MultiStore, StateChange } from "../store/types.ts";

/** A store's keys that start alike: a collection's, or with an empty prefix all of them. */
export interface Area {
  readonly state: { readonly name: string };
  readonly prefix: Binary;
}

export const covers = ({ state, prefix }: Area, { store, key }: StateChange): boolean =>
  store === state.name && key.startsWith(prefix);

/** An area's entries from a key on, each as the change that sets it. */
export function* entriesIn(
  stores: MultiStore,
  { state, prefix }: Area,
  start = prefix,
): Generator<StateChange> {
  for (const [key, value] of stores.store(state.name).iterate({ start, end: prefixEnd(prefix) })) {
    yield { store: state.name, key, value };
  }
}

/** What the indexes need of a chain: its state, and how its modules decode that. */
export class Ledger {
  readonly tools: ProjectionTools;
  readonly sql: readonly string[];
  readonly tables: readonly TableRule[];
  readonly graphs: readonly GraphRule[];

  constructor(
    readonly chain: Chain,
    readonly store: RootStore,
    readonly identity: { readonly chainId: string; readonly prefix: string },
  ) {
    const addresses = new AddressCodec(identity.prefix);
    this.tools = {
      bech32: (address) => addresses.format(address),
      address: (text) => addresses.parse(text),
      message: (schema, message) => toProtoJson(schema, message, chain.registry),
    };
    const projections = chain.modules.flatMap(({ definition }) => definition.projection ?? []);
    this.sql = projections.flatMap(({ sql }) => sql ?? []);
    this.tables = projections.flatMap(({ tables }) => tables ?? []);
    this.graphs = projections.flatMap(({ graphs }) => graphs ?? []);
  }
}

/** The collections that some rules read, each once. */
export const areasOf = (rules: readonly { readonly collection: Area }[]): Area[] => [
  ...new Set(rules.map(({ collection }) => collection)),
];
