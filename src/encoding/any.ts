import { create, type DescMessage, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import type { Any } from "@bufbuild/protobuf/wkt";

/** Cosmos type URLs have no host, unlike the ones that protobuf-es writes. */
export const typeUrlOf = (schema: DescMessage): string => `/${schema.typeName}`;

export function packAny<Schema extends DescMessage>(schema: Schema, message: MessageInitShape<Schema>): Any {
  return {
    $typeName: "google.protobuf.Any",
    typeUrl: typeUrlOf(schema),
    value: toBinary(schema, create(schema, message)),
  };
}
