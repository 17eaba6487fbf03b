import type { Event, EventAttribute } from "../generated/tendermint/abci/types_pb.ts";

export type { Event };

/** An event as a spec declares it. */
export interface EventDefinition<Key extends string = string> {
  readonly type: string;
  readonly attributes: readonly Key[];
}

/** An attribute whose value is undefined is left out. */
export type EventValues<Key extends string> = Readonly<Partial<Record<Key, string | bigint | undefined>>>;

export function attribute(key: string, value: string): EventAttribute {
  return { $typeName: "tendermint.abci.EventAttribute", key, value, index: true };
}

export function rawEvent(type: string, attributes: EventAttribute[]): Event {
  return { $typeName: "tendermint.abci.Event", type, attributes };
}

export function createEvent<Key extends string>(
  definition: EventDefinition<Key>,
  values: EventValues<NoInfer<Key>>,
): Event {
  const attributes: EventAttribute[] = [];
  for (const key of definition.attributes) {
    const value = values[key];
    if (value !== undefined) attributes.push(attribute(key, typeof value === "string" ? value : `${value}`));
  }
  return rawEvent(definition.type, attributes);
}
