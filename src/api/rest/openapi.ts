import { type DescField, type DescMessage, type JsonObject, ScalarType } from "@bufbuild/protobuf";
import { fieldOptions } from "../../encoding/field-options.ts";
import { findFieldPath, hasOwnJsonForm, integerKind } from "../../encoding/proto-json-reader.ts";
import { heightHeader } from "../settings.ts";
import { type RestRoute, variablePattern } from "./routes.ts";

const ownForms: Record<string, JsonObject> = {
  Any: { type: "object", properties: { "@type": { type: "string" } }, additionalProperties: true },
  Timestamp: { type: "string", format: "date-time" },
  Duration: { type: "string", example: "90s" },
};

const errorSchema = {
  type: "object",
  properties: {
    code: { type: "integer" },
    message: { type: "string" },
    details: { type: "array", items: ownForms.Any },
  },
};

function scalarSchema(type: ScalarType): JsonObject {
  if (type === ScalarType.STRING) return { type: "string" };
  if (type === ScalarType.BOOL) return { type: "boolean" };
  if (type === ScalarType.BYTES) return { type: "string", format: "byte", nullable: true };
  const kind = integerKind(type);
  if (!kind) return { type: "number" };
  return {
    type: kind.bits === 64 ? "string" : "integer",
    format: `${kind.signed ? "" : "u"}int${kind.bits}`,
  };
}

/** The fields that a query string can give, under their dotted names. */
function queryFields(
  schema: DescMessage,
  prefix = "",
  outer: readonly DescMessage[] = [],
): [string, DescField][] {
  return schema.fields.flatMap((field): [string, DescField][] => {
    const name = prefix + field.name;
    if (field.fieldKind === "map" || field.message?.name === "Any") return [];
    if (!field.message || hasOwnJsonForm(field.message)) return [[name, field]];
    const isNested = field.fieldKind === "message" && !outer.includes(field.message);
    return isNested ? queryFields(field.message, `${name}.`, [...outer, schema]) : [];
  });
}

/** An OpenAPI 3 description of the routes. */
export function openApiDocument(routes: readonly RestRoute[], title: string, version: string): JsonObject {
  const schemas: JsonObject = { Error: errorSchema };
  const reference = (name: string) => ({ $ref: `#/components/schemas/${name}` });
  const content = (schema: JsonObject) => ({ "application/json": { schema } });

  function messageSchema(message: DescMessage): JsonObject {
    if (hasOwnJsonForm(message)) return ownForms[message.name] ?? {};
    if (!(message.typeName in schemas)) {
      const properties: JsonObject = {};
      schemas[message.typeName] = { type: "object", properties };
      for (const field of message.fields) properties[field.name] = fieldSchema(field);
    }
    return reference(message.typeName);
  }

  function fieldSchema(field: DescField, inUrl = false): JsonObject {
    const { encoding } = fieldOptions(field);
    let item: JsonObject;
    if (field.message) item = messageSchema(field.message);
    else if (field.enum) item = { type: "string", enum: field.enum.values.map(({ name }) => name) };
    else if (encoding === "inline_json" && !inUrl) item = { description: "Any JSON value" };
    else
      item =
        encoding === "hex" ? { type: "string", format: "hex" } : scalarSchema(field.scalar as ScalarType);
    if (field.fieldKind === "list") return { type: "array", items: item };
    return field.fieldKind === "map" ? { type: "object", additionalProperties: item } : item;
  }

  const paths: Record<string, JsonObject> = {};
  const uses = new Map<unknown, number>();
  for (const { method, verb, template, variables, body } of routes) {
    const schemaOf = (name: string) =>
      fieldSchema(findFieldPath(method.input, name)?.at(-1) as DescField, true);
    const inQuery =
      body === "*" ? [] : queryFields(method.input).filter(([name]) => !variables.includes(name));
    const earlier = uses.get(method) ?? 0;
    uses.set(method, earlier + 1);
    const path = template.replace(variablePattern, "{$1}");
    paths[path] ??= {};
    paths[path][verb.toLowerCase()] = {
      operationId: `${method.parent.typeName}.${method.name}${earlier || ""}`,
      tags: [method.parent.typeName],
      parameters: [
        ...variables.map((name) => ({ name, in: "path", required: true, schema: schemaOf(name) })),
        ...inQuery.map(([name, field]) => ({ name, in: "query", schema: fieldSchema(field, true) })),
        { name: heightHeader, in: "header", schema: { type: "string", format: "int64" } },
      ],
      ...(body && {
        requestBody: { content: content(body === "*" ? messageSchema(method.input) : schemaOf(body)) },
      }),
      responses: {
        200: { description: "The answer", content: content(messageSchema(method.output)) },
        default: { description: "A gRPC status", content: content(reference("Error")) },
      },
    };
  }
  return { openapi: "3.0.3", info: { title, version }, paths, components: { schemas } };
}
