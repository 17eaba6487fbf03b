import type { Binary } from "../../encoding/binary.ts";
import { Collection, Item, KeySet, Sequence } from "./collections.ts";
import type { KeyCodec } from "./keys.ts";
import { type ValueCodec, values } from "./values.ts";

/** One byte, or several as a string. */
type Prefix = number | Binary;

const noKey: KeyCodec<null> = { encode: () => "", decode: () => null, json: () => null };
const empty = new Uint8Array();
const present: ValueCodec<true> = { encode: () => empty, decode: () => true, json: () => true };

const binaryOf = (prefix: Prefix): Binary =>
  typeof prefix === "number" ? String.fromCharCode(prefix) : prefix;

/** A module's store and the collections in it. Holding this object is what gives access to the store. */
export class State {
  readonly #collections: Collection<unknown, unknown, never, never>[] = [];

  constructor(readonly name: string) {}

  map<Key, Value, Input, Leading = never>(
    prefix: Prefix,
    name: string,
    key: KeyCodec<Key, Leading>,
    value: ValueCodec<Value, Input>,
  ): Collection<Key, Value, Input, Leading> {
    return this.#add(new Collection(this, binaryOf(prefix), name, key, value));
  }

  set<Key, Leading = never>(prefix: Prefix, name: string, key: KeyCodec<Key, Leading>): KeySet<Key, Leading> {
    return this.#add(new KeySet(this, binaryOf(prefix), name, key, present));
  }

  item<Value, Input>(prefix: Prefix, name: string, value: ValueCodec<Value, Input>): Item<Value, Input> {
    return new Item(this.map(prefix, name, noKey, value));
  }

  sequence(prefix: Prefix, name: string, first = 0n): Sequence {
    return new Sequence(this.map(prefix, name, noKey, values.uint64), first);
  }

  /** The collection that a store key belongs to. */
  collectionOf(storeKey: Binary): Collection<unknown, unknown, never, never> | undefined {
    return this.#collections.find(({ prefix }) => storeKey.startsWith(prefix));
  }

  #add<Added extends Collection<unknown, unknown, never, unknown>>(added: Added): Added {
    for (const { name, prefix } of this.#collections) {
      if (name === added.name) throw new Error(`${this.name} has two collections named ${name}`);
      if (prefix.startsWith(added.prefix) || added.prefix.startsWith(prefix)) {
        throw new Error(`the prefixes of ${this.name}.${name} and ${this.name}.${added.name} overlap`);
      }
    }
    this.#collections.push(added);
    return added;
  }
}
