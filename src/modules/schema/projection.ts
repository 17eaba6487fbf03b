import { graphRule, type Projection, tableRule } from "../../app/projection.ts";
import { sql } from "../../generated/sql/schema_sql.ts";
import { DefinitionSchema } from "../../generated/weft/schema/v1/types_pb.ts";
import { describeTerm } from "./rdf.ts";
import { terms } from "./state.ts";
import { definitionOf, kindOf } from "./terms.ts";

export const projection: Projection = {
  sql,
  tables: [
    tableRule({
      collection: terms,
      table: "schema_term",
      where: (uri) => ({ uri }),
      rows: (_, term, tools) => [
        {
          id: term.id,
          owner: term.owner,
          name: definitionOf(term).name,
          kind: kindOf(term),
          definition: tools.message(DefinitionSchema, definitionOf(term)),
        },
      ],
    }),
    tableRule({
      collection: terms,
      table: "schema_class_property",
      where: (uri) => ({ class: uri }),
      rows(_, term) {
        const { requiredProperties = [], optionalProperties = [] } = definitionOf(term).class ?? {};
        return [
          ...requiredProperties.map((property) => ({ property, required: true })),
          ...optionalProperties.map((property) => ({ property, required: false })),
        ];
      },
    }),
  ],
  graphs: [graphRule({ collection: terms, triples: (_, term) => [{ triples: describeTerm(term) }] })],
};
