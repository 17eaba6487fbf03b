import type { DescField } from "@bufbuild/protobuf";
import { isReflectMessage, type ReflectMessage } from "@bufbuild/protobuf/reflect";
import type { Random } from "./random.ts";

const rememberedValues = 30;
const longestValue = 200;

/** The values that messages and answers have held, so that a random field can name something that exists. */
export class Vocabulary {
  readonly #values = new Map<string, unknown[]>();

  learn(message: ReflectMessage): void {
    for (const field of message.fields) {
      if (field.fieldKind === "map" || !message.isSet(field)) continue;
      for (const value of field.fieldKind === "list" ? [...message.get(field)] : [message.get(field)]) {
        if (isReflectMessage(value)) this.learn(value);
        else if (((value as { length?: number }).length ?? 0) <= longestValue) this.#add(field, value);
      }
    }
  }

  /** A value of this field's type, mostly one that a field of the same name has held. */
  recall(field: DescField, random: Random): unknown {
    const [byName, byType] = keysOf(field);
    const values = (random.oneIn(5) ? undefined : this.#values.get(byName)) ?? this.#values.get(byType);
    return values && random.pick(values);
  }

  #add(field: DescField, value: unknown): void {
    for (const key of keysOf(field)) {
      const values = this.#values.get(key) ?? [];
      if (!values.includes(value)) this.#values.set(key, [...values, value].slice(-rememberedValues));
    }
  }
}

function keysOf(field: DescField): [byName: string, byType: string] {
  const type = field.enum?.typeName ?? `${field.scalar}`;
  return [`${type} ${field.name}`, type];
}
