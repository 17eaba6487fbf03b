import type { DescMessage, MessageInitShape } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";
import { encodeMessage } from "./encode-message.ts";

/** Cosmos type URLs have no host, unlike the ones that protobuf-es writes. */
export const typeUrlOf = (schema: DescMessage): string => `/${schema.typeName}`;

export function packAny<Schema extends DescMessage>(schema: Schema, message: MessageInitShape<Schema>): Any {
  return {
    $typeName: "google.protobuf.Any",
    typeUrl: typeUrlOf(schema),
    value: encodeMessage(schema, message),
  };
}
