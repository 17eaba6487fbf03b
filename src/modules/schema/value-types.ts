import { WktReader } from "../../encoding/geometry/wkt.ts";
import { namespaces, wktLiteral } from "../../encoding/rdf/terms.ts";
import { compareDecimals, lexicalForms, parseDouble } from "../../encoding/rdf/xsd.ts";
import { UserError } from "../../encoding/user-error.ts";
import { type Property, PropertyType } from "../../generated/weft/schema/v1/types_pb.ts";

export interface LiteralType {
  /** As people write it, such as `xsd:integer`. */
  readonly name: string;
  readonly datatype: string;
  isValid(text: string): boolean;
}

const xsd = (name: keyof typeof lexicalForms): LiteralType => ({
  name: `xsd:${name}`,
  datatype: namespaces.xsd + name,
  isValid: lexicalForms[name],
});

function isWkt(text: string): boolean {
  try {
    // GeoSPARQL lets the IRI of a coordinate system come first.
    return new WktReader(text.replace(/^\s*<[^>]*>/, "")).readAll().length > 0;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** The types whose values are literals of one datatype. */
export const literalTypes: Partial<Record<PropertyType, LiteralType>> = {
  [PropertyType.INTEGER]: xsd("integer"),
  [PropertyType.DECIMAL]: xsd("decimal"),
  [PropertyType.BOOL]: xsd("boolean"),
  [PropertyType.DOUBLE]: xsd("double"),
  [PropertyType.DATETIME]: xsd("dateTime"),
  [PropertyType.DATE]: xsd("date"),
  [PropertyType.TIME]: xsd("time"),
  [PropertyType.DURATION]: xsd("duration"),
  [PropertyType.BASE64]: xsd("base64Binary"),
  [PropertyType.ANY_URI]: xsd("anyURI"),
  [PropertyType.WKT]: { name: "geo:wktLiteral", datatype: wktLiteral, isValid: isWkt },
};

/** A property has bounds of one sort at most. Either may be empty. */
export const boundsOf = (property: Property): [minimum: string, maximum: string] => [
  property.integerMin || property.doubleMin,
  property.integerMax || property.doubleMax,
];

/** Compares two valid numbers exactly. NaN is within no bound. */
export function isAtMost(type: PropertyType, left: string, right: string): boolean {
  if (type !== PropertyType.DOUBLE) return compareDecimals(left, right) <= 0;
  return (parseDouble(left) as number) <= (parseDouble(right) as number);
}
