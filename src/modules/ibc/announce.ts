import type { Context } from "../../app/context.ts";
import type { EventDefinition, EventValues } from "../../app/events.ts";
import { moduleEvent } from "../../generated/ibc/events.ts";

/** Emits an event and then names its layer, which some relayers subscribe to. */
export function announce<Key extends string>(
  context: Context,
  layer: "client" | "connection" | "channel",
  event: EventDefinition<Key>,
  values: EventValues<NoInfer<Key>>,
): void {
  context.emit(event, values);
  context.emit(moduleEvent, { module: `ibc_${layer}` });
}
