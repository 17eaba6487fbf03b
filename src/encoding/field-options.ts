import { type DescField, type DescMessage, getOption } from "@bufbuild/protobuf";
import {
  dont_omitempty,
  encoding,
  field_name,
  message_encoding,
  name,
  oneof_name,
} from "../generated/amino/amino_pb.ts";
import { scalar } from "../generated/cosmos_proto/cosmos_pb.ts";

/** The options that shape a field's JSON. */
export interface FieldOptions {
  readonly aminoName: string;
  readonly oneofName: string;
  readonly keepEmpty: boolean;
  readonly encoding: string;
  readonly scalar: string;
}

// Reading an option decodes it anew each time.
const cache = new WeakMap<DescField, FieldOptions>();

export function fieldOptions(field: DescField): FieldOptions {
  let options = cache.get(field);
  if (!options) {
    options = {
      aminoName: getOption(field, field_name) || field.name,
      oneofName: getOption(field, oneof_name),
      keepEmpty: getOption(field, dont_omitempty),
      encoding: getOption(field, encoding),
      scalar: getOption(field, scalar),
    };
    cache.set(field, options);
  }
  return options;
}

const messageCache = new WeakMap<DescMessage, { aminoName: string; encoding: string }>();

export function messageOptions(schema: DescMessage): { aminoName: string; encoding: string } {
  const options = messageCache.get(schema) ?? {
    aminoName: getOption(schema, name),
    encoding: getOption(schema, message_encoding),
  };
  messageCache.set(schema, options);
  return options;
}

export const isAddressField = (field: DescField): boolean =>
  fieldOptions(field).scalar === "cosmos.AddressString";

/** An enum's value by name. With the encoding "pascal_case", ACCESS_TYPE_NOBODY is "Nobody", as on wasmd. */
export function enumName(field: DescField, number: number): string | number {
  const value = field.enum?.value[number];
  if (!value || fieldOptions(field).encoding !== "pascal_case") return value?.name ?? number;
  return value.localName.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}
