import { excerpt } from "../../encoding/excerpt.ts";
import type { Position } from "../../encoding/geometry/geometry.ts";
import { UserError } from "../../encoding/user-error.ts";

export interface Reprojection {
  readonly name: string;
  convert(position: Position): Position;
}

/** About a centimetre: coarse enough to hide the noise of a projection there and back. */
const decimals = 7;

// The library takes a datum that it does not know for WGS 84. That is near enough only for modern ones, such as ETRS89.
const noKnownShift = 5;
const wgs84Radius = 6_378_137;

/** "EPSG:32633" for each of the ways to write that code, and any other text as it is. */
function definitionOf(projection: string): string {
  if (/CRS:?84$/i.test(projection)) return "EPSG:4326";
  const code = /^(?:(?:urn:|https?:)\S*?)?(?:EPSG[:/](?:[\d.]*[:/])?)?(\d+)$/i.exec(projection)?.[1];
  return code === undefined ? projection : `EPSG:${code}`;
}

// Spares the usual .prj file the loading of the library, and its coordinates the rounding.
const plainDegrees = /^(?:EPSG:4326$|GEO(?:GCS|GCRS|DCRS)\s*\[\s*"(?:GCS_)?WGS[ _]?(?:19)?84")/i;

/** How to reach WGS 84 from a projection, or undefined if it is WGS 84. */
export async function reprojectionFrom(projection: string): Promise<Reprojection | undefined> {
  const definition = definitionOf(projection.trim());
  if (plainDegrees.test(definition)) return undefined;
  const name = excerpt(/^\w+\s*\[\s*"([^"]*)"/.exec(definition)?.[1] ?? definition);
  const { default: proj4 } = await import("proj4");
  let converter: { forward(position: number[]): number[] };
  try {
    converter = proj4(definition, "EPSG:4326");
  } catch {
    throw new UserError(
      `the projection ${name} is not known; give its .prj file or PROJ string with --projection, or export the file in WGS 84 (EPSG:4326)`,
    );
  }
  const { datum } = new proj4.Proj(definition);
  if (datum.datum_type === noKnownShift && datum.a !== wgs84Radius) {
    throw new UserError(
      `the datum of ${name} is not known, so the shape could be 100 metres off; export the file in WGS 84 (EPSG:4326), or give --projection a PROJ string with +towgs84`,
    );
  }
  function convert(position: Position): Position {
    try {
      const [longitude, latitude] = converter.forward([...position]).map((value) => value.toFixed(decimals));
      if (Number.isFinite(Number(longitude) + Number(latitude))) return [Number(longitude), Number(latitude)];
    } catch {
      // The library throws for some positions that it cannot place, and gives NaN for others.
    }
    throw new UserError(`the coordinates (${position.join(" ")}) lie outside the projection ${name}`);
  }
  return { name, convert };
}
