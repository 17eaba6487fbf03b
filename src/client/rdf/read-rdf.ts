import { parsePlainJson } from "../../encoding/json-text.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import type { Quad } from "./quads.ts";

export const rdfFormats = ["n-triples", "turtle", "json-ld", "n-quads", "trig"] as const;
export type RdfFormat = (typeof rdfFormats)[number];

export const maximumRdfFileBytes = 64 * 1024 * 1024;

/** Marks the IRIs that a file leaves relative. Without a base the parser would pass some and garble others. */
const noBase = "weft-no-base://relative/";

async function parseTurtleFamily(text: string, format: RdfFormat, name: string): Promise<Quad[]> {
  const { Parser } = await import("n3");
  let quads: Quad[];
  try {
    quads = new Parser({ format, baseIRI: format.startsWith("n-") ? undefined : noBase }).parse(text);
  } catch (error) {
    const [, reason = messageOf(error), line] = /^(.*) on line (\d+)\.$/s.exec(messageOf(error)) ?? [];
    throw new UserError(`${name}${line ? `:${line}` : ""}: not valid ${format}: ${reason.slice(0, 200)}`);
  }
  for (const { subject, predicate, object, graph } of quads) {
    const relative = [subject, predicate, object.datatype ?? object, graph].find((term) =>
      term.value.startsWith("weft-no-base:"),
    );
    if (!relative) continue;
    const reference = relative.value.replace(noBase, "").replace("weft-no-base:", "");
    throw new UserError(
      `${name}: the IRI <${reference}> is relative; write it in full, or add an @base line`,
    );
  }
  return quads;
}

/** Parses RDF text. `name` is the file's path, for messages and for finding JSON-LD contexts. */
export async function parseRdf(text: string, format: RdfFormat, name: string): Promise<Quad[]> {
  if (format !== "json-ld") return parseTurtleFamily(text, format, name);
  return (await import("./json-ld.ts")).parseJsonLd(parsePlainJson(text, name), name);
}
