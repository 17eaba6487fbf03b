import { fromBinary, type Registry } from "@bufbuild/protobuf";
import { type ReflectMessage, reflect } from "@bufbuild/protobuf/reflect";
import type { Any } from "@bufbuild/protobuf/wkt";
import { UserError } from "./user-error.ts";

/** The most messages that may lie inside one another in JSON. */
export const maximumMessageDepth = 100;

export const schemaOfTypeUrl = (typeUrl: string, registry: Registry) =>
  registry.getMessage(typeUrl.slice(typeUrl.lastIndexOf("/") + 1));

/** The message inside an Any, for the JSON encoders. */
export function openAny({ typeUrl, value }: Any, registry: Registry): ReflectMessage {
  const schema = schemaOfTypeUrl(typeUrl, registry);
  if (!schema) throw new UserError(`unable to resolve type URL ${typeUrl}`);
  try {
    return reflect(schema, fromBinary(schema, value));
  } catch {
    throw new UserError(`the bytes are not a ${schema.typeName}`);
  }
}
