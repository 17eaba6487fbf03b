// Spoils messages by their descriptors alone, so that a new module's fields are tried without a line here.
import { type DescField, fromBinary, type Registry, ScalarType, toBinary } from "@bufbuild/protobuf";
import { type ReflectMessage, reflect } from "@bufbuild/protobuf/reflect";
import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { schemaOfTypeUrl } from "../../src/encoding/open-any.ts";
import { type Random, times } from "./random.ts";
import type { Vocabulary } from "./vocabulary.ts";

const texts = [
  ...[
    "",
    " ",
    "0",
    "-1",
    "01",
    "1.5",
    "1e3",
    "0x10",
    "NaN",
    "/",
    "a/",
    "\0",
    "\n",
    "İ",
    "\ufeff",
    "\u{10ffff}",
  ],
  ...["__proto__", "constructor", "toString", "{}", "[]", "null", "ibc/", "a".repeat(256), "é".repeat(3000)],
  ...[2n ** 63n, 2n ** 64n, 2n ** 255n, 2n ** 256n - 1n, 2n ** 256n].map(String),
];
const magnitudes = [
  0n,
  1n,
  2n,
  255n,
  2n ** 31n - 1n,
  2n ** 32n - 1n,
  2n ** 38n,
  2n ** 53n + 1n,
  2n ** 63n - 1n,
];

/** Flips, drops, repeats or adds a few bytes. */
export function spoilBytes(bytes: Uint8Array, random: Random): Uint8Array {
  const start = random.integer(0, bytes.length);
  const end = Math.min(bytes.length, start + random.integer(1, 8));
  const [before, middle, after] = [bytes.subarray(0, start), bytes.subarray(start, end), bytes.subarray(end)];
  const flipped = middle.map((byte, index) => (index === 0 ? byte ^ (1 << random.integer(0, 7)) : byte));
  return Buffer.concat(
    random.pick([
      [before, flipped, after],
      [before, random.bytes(middle.length), after],
      [before, after],
      [before, middle, middle, after],
      [before, Uint8Array.of(0xff, 0xff, 0xff, 0xff, 0x0f), after],
      [before],
    ]),
  );
}

export class Mutator {
  constructor(
    private readonly random: Random,
    private readonly vocabulary: Vocabulary,
    private readonly registry: Registry,
  ) {}

  /** Changes one field, at any depth. */
  mutate(message: ReflectMessage): void {
    const { random } = this;
    if (message.desc.typeName === AnySchema.typeName && !random.oneIn(8) && this.#mutateInside(message))
      return;
    const fields = message.fields.filter(({ fieldKind }) => fieldKind !== "map");
    if (fields.length === 0) return;
    const field = random.pick(fields);
    if (random.oneIn(6)) message.clear(field);
    else if (field.fieldKind === "list") {
      const list = message.get(field);
      const index = random.integer(0, list.size);
      if (index < list.size && random.oneIn(4)) list.add(list.get(index));
      else if (index < list.size) list.set(index, this.#changed(field, list.get(index)));
      else list.add(this.#fresh(field, 2));
    } else message.set(field, this.#changed(field, message.get(field)) as never);
  }

  /** Gives most fields a value. */
  fill(message: ReflectMessage, depth = 3): ReflectMessage {
    for (const field of message.fields) {
      if (field.fieldKind === "map" || (field.message && depth === 0) || this.random.oneIn(8)) continue;
      const fresh = () => this.#fresh(field, depth - 1);
      if (field.fieldKind !== "list") message.set(field, fresh() as never);
      else for (const item of times(this.random.integer(1, 2), fresh)) message.get(field).add(item);
    }
    return message;
  }

  #mutateInside({ message }: ReflectMessage): boolean {
    const any = message as Any;
    const schema = schemaOfTypeUrl(any.typeUrl, this.registry);
    if (!schema) return false;
    let inner: ReflectMessage;
    try {
      inner = reflect(schema, fromBinary(schema, any.value));
    } catch {
      return false;
    }
    this.mutate(inner);
    any.value = toBinary(schema, inner.message);
    return true;
  }

  #changed(field: DescField, value: unknown): unknown {
    const { random } = this;
    if (field.message) {
      this.mutate(value as ReflectMessage);
      return value;
    }
    if (random.oneIn(2)) return this.#fresh(field, 0);
    if (value instanceof Uint8Array) return spoilBytes(value, random);
    if (typeof value !== "string") return this.#edge(field);
    return random.oneIn(3) ? value.toUpperCase() : `${spoilBytes(Buffer.from(value), random)}`;
  }

  #fresh(field: DescField, depth: number): unknown {
    if (field.message) return this.fill(reflect(field.message), depth);
    return (
      (this.random.oneIn(4) ? undefined : this.vocabulary.recall(field, this.random)) ?? this.#edge(field)
    );
  }

  #edge(field: DescField): unknown {
    const { random } = this;
    if (field.enum) return random.integer(-1, field.enum.values.length);
    const number = random.oneIn(4) ? -random.pick(magnitudes) : random.pick(magnitudes);
    const type = ScalarType[field.scalar as ScalarType];
    if (type === "STRING") return random.pick(texts);
    if (type === "BYTES") return random.bytes(random.pick([0, 1, 20, 31, 32, 33, 64, 300]));
    if (type === "BOOL") return random.oneIn(2);
    const bits = type.endsWith("64") ? 64 : 32;
    const fitted = /^(U|FIXED)/.test(type) ? BigInt.asUintN(bits, number) : BigInt.asIntN(bits, number);
    return bits === 64 ? fitted : Number(fitted);
  }
}
