import { type DescField, type DescMessage, getOption, type Message } from "@bufbuild/protobuf";
import { signer } from "../../generated/cosmos/msg/v1/msg_pb.ts";

const known = new WeakMap<DescMessage, readonly DescField[]>();

/** The fields that a message's `signer` option names. */
export function signerFields(schema: DescMessage): readonly DescField[] {
  let fields = known.get(schema);
  if (fields) return fields;
  fields = getOption(schema, signer).map((name) => {
    const field = schema.fields.find((candidate) => candidate.name === name);
    if (!field) throw new Error(`${schema.typeName} has no field ${name}, which it names as its signer`);
    return field;
  });
  if (fields.length === 0) throw new Error(`${schema.typeName} needs the option cosmos.msg.v1.signer`);
  known.set(schema, fields);
  return fields;
}

/** The addresses that must sign a message, as it spells them. */
export function namedSigners(schema: DescMessage, message: Message): string[] {
  const signers: string[] = [];
  for (const field of signerFields(schema)) {
    const value = (message as Record<string, unknown>)[field.localName];
    for (const item of Array.isArray(value) ? value : [value]) {
      if (!field.message) signers.push(item as string);
      else if (item) for (const nested of namedSigners(field.message, item as Message)) signers.push(nested);
    }
  }
  return signers;
}
