import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { excerpt } from "../../encoding/excerpt.ts";
import { namespaces } from "../../encoding/rdf/terms.ts";
import { readJsonFile } from "../../encoding/text-file.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import type { Quad } from "./quads.ts";

interface LibraryError {
  details?: { cause?: unknown; event?: { message: string; details?: Record<string, unknown> } };
}

const double = `${namespaces.xsd}double`;
/** Stands in for xsd:double while the library converts: it would respell such strings as well as numbers. */
const shieldedDouble = "urn:weft:double";

function shieldDoubles(node: unknown): void {
  if (typeof node !== "object" || node === null) return;
  if (!("@value" in node)) return void Object.values(node).forEach(shieldDoubles);
  const object = node as { "@value": unknown; "@type"?: string };
  const value = object["@value"];
  // The library takes 1e-7 for a whole number, since it prints without a point.
  if (typeof value === "number" && !Number.isInteger(value) && object["@type"] !== "@json") {
    object["@value"] = value.toExponential(15).replace(/(\d)0*e\+?/, "$1E");
    object["@type"] ??= double;
  }
  if (typeof object["@value"] === "string" && object["@type"] === double) object["@type"] = shieldedDouble;
}

function explain(error: unknown): UserError {
  const { cause, event } = (error as LibraryError).details ?? {};
  if (cause instanceof UserError) return cause;
  if (error instanceof RangeError) return new UserError("the JSON-LD is nested too deeply");
  if (!event) return new UserError(`not valid JSON-LD: ${messageOf(error)}`);
  const culprit = excerpt(JSON.stringify(Object.values(event.details ?? {})[0] ?? ""));
  return new UserError(`part of the JSON-LD would be lost or is ambiguous, at ${culprit}: ${event.message}`);
}

/** Reads JSON-LD whose contexts are inline or in files. It never opens a connection. */
export async function parseJsonLd(document: unknown, path: string): Promise<Quad[]> {
  if (typeof document !== "object" || document === null) {
    throw new UserError("not valid JSON-LD: the file must hold an object or a list");
  }
  async function documentLoader(reference: string) {
    const url = new URL(reference, pathToFileURL(path));
    if (url.protocol === "file:" && url.host === "") {
      return { documentUrl: url.href, document: readJsonFile(fileURLToPath(url)) };
    }
    throw new UserError(
      `the context ${reference} is remote, and only local contexts are read; save it beside the file and name that copy in "@context"`,
    );
  }
  const jsonld = createRequire(import.meta.url)("jsonld");
  // With no base, an IRI cannot depend on where the file lies. Safe mode refuses to drop anything.
  const options = { base: null, safe: true, documentLoader };
  try {
    const expanded = await jsonld.expand(document, options);
    shieldDoubles(expanded);
    const quads: Quad[] = await jsonld.toRDF(expanded, { ...options, skipExpansion: true });
    return quads.map((quad) =>
      quad.object.datatype?.value === shieldedDouble
        ? { ...quad, object: { ...quad.object, datatype: { value: double } } }
        : quad,
    );
  } catch (error) {
    throw explain(error);
  }
}
