import { unzipSync } from "fflate";
import { decodeText } from "../../encoding/text-file.ts";
import { UserError } from "../../encoding/user-error.ts";
import { readKml } from "./kml.ts";
import { readShapefile } from "./shapefile.ts";
import type { GeometrySource } from "./source.ts";

function unzip(bytes: Uint8Array, limit: number): [string, Uint8Array][] {
  let total = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
    // macOS adds a hidden twin of every file.
    if (!/\.(shp|prj|kml)$/i.test(name) || /(^|\/)(__MACOSX\/|\._)/.test(name)) return false;
    total += originalSize;
    if (total > limit) throw new UserError(`the archive unpacks to more than ${limit} bytes`);
    return true;
  };
  try {
    return Object.entries(unzipSync(bytes, { filter }));
  } catch (error) {
    throw error instanceof UserError ? error : new UserError("the zip archive is damaged");
  }
}

/** Reads a zipped Shapefile, or a KMZ file. */
export async function readArchive(bytes: Uint8Array, limit: number): Promise<GeometrySource> {
  const files = unzip(bytes, limit);
  const shapefiles = files.filter(([name]) => /\.shp$/i.test(name));
  const layers = shapefiles.length > 0 ? shapefiles : files.filter(([name]) => /\.kml$/i.test(name));
  if (layers.length === 0) throw new UserError("the archive holds no .shp or .kml file");
  if (layers.length > 1) {
    const names = layers.slice(0, 5).map(([name]) => name);
    throw new UserError(`the archive holds ${layers.length} layers (${names.join(", ")}); zip one alone`);
  }
  const [[name, content]] = layers;
  if (shapefiles.length === 0) return readKml(content, name);
  const wanted = name.toLowerCase().replace(/shp$/, "prj");
  const projection = files.find(([name]) => name.toLowerCase() === wanted);
  return readShapefile(content, projection && decodeText(projection[1], projection[0]));
}
