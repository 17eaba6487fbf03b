import { DOMParser, type Element } from "@xmldom/xmldom";
import { excerpt } from "../../encoding/excerpt.ts";
import { comparePositions, type Geometry, type Line } from "../../encoding/geometry/geometry.ts";
import { parseCoordinate } from "../../encoding/geometry/wkt.ts";
import { decodeText } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { GeometrySource } from "./source.ts";

function parseXml(bytes: Uint8Array, name: string): Element {
  // Only ASCII matters here, so any single-byte encoding that the file declares can be read as Latin-1.
  const latin = Buffer.from(bytes).toString("latin1");
  const isLegacy = /^\s*<\?xml[^>]{0,80}encoding\s*=\s*["'](?!utf)/i.test(latin);
  const text = isLegacy ? latin : decodeText(bytes, name);
  let problem: string | undefined;
  const onError = (level: string, message: string) => {
    if (level === "fatalError") problem ??= message;
  };
  try {
    return new DOMParser({ onError }).parseFromString(text.trim(), "text/xml").documentElement as Element;
  } catch {
    throw new UserError(`not valid KML: ${excerpt(problem ?? "the XML is malformed")}`);
  }
}

const descendants = (parent: Element, name: string): Element[] => [
  ...parent.getElementsByTagNameNS("*", name),
];

export function readKml(bytes: Uint8Array, name: string): GeometrySource {
  const root = parseXml(bytes, name);
  let sawAltitude = false;

  function lineOf(element: Element): Line {
    const text = descendants(element, "coordinates")[0]?.textContent ?? "";
    // People put spaces around the commas, although a space is what separates positions.
    const tuples = text.replace(/\s+/g, " ").replace(/ ?, ?/g, ",").split(" ").filter(Boolean);
    return tuples.map((tuple) => {
      const numbers = tuple.split(",").map(parseCoordinate);
      const [longitude, latitude] = numbers;
      if (longitude === undefined || latitude === undefined || numbers.length > 3) {
        const where = `not valid KML near line ${element.lineNumber}`;
        throw new UserError(`${where}: "${excerpt(tuple)}" is not longitude,latitude[,altitude]`);
      }
      sawAltitude ||= numbers.length > 2;
      return [longitude, latitude];
    });
  }

  // Google Earth closes a ring that was left open, so its users never learn that it was.
  function ringOf(element: Element): Line {
    const line = lineOf(element);
    const isOpen = line.length > 2 && comparePositions(line[0], line[line.length - 1]) !== 0;
    return isOpen ? [...line, line[0]] : line;
  }

  function polygonOf(element: Element): Geometry {
    const [outer, holes] = ["outerBoundaryIs", "innerBoundaryIs"].map((boundary) =>
      descendants(element, boundary).flatMap((side) => descendants(side, "LinearRing").map(ringOf)),
    );
    if (outer.length === 1) return { type: "Polygon", coordinates: [...outer, ...holes] };
    throw new UserError(`not valid KML near line ${element.lineNumber}: a Polygon has one outer boundary`);
  }

  const geometries: Geometry[] = [];
  const waiting = [root];
  for (let element = waiting.pop(); element; element = waiting.pop()) {
    const tag = element.localName;
    if (tag === "Polygon") geometries.push(polygonOf(element));
    else if (tag === "LineString") geometries.push({ type: tag, coordinates: lineOf(element) });
    else if (tag === "LinearRing") geometries.push({ type: "Polygon", coordinates: [ringOf(element)] });
    else if (tag === "Point") {
      for (const coordinates of lineOf(element)) geometries.push({ type: tag, coordinates });
    } else if (tag === "Track") throw new UserError("KML tracks are not read; save the track as a path");
    else {
      for (let child = element.lastChild; child; child = child.previousSibling) {
        if (child.nodeType === child.ELEMENT_NODE) waiting.push(child as Element);
      }
    }
  }
  return { geometries, sawAltitude, projection: "EPSG:4326" };
}
