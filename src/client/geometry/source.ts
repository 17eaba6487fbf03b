import type { Geometry } from "../../encoding/geometry/geometry.ts";

/** What a reader found in a file, in the file's own coordinates. */
export interface GeometrySource {
  readonly geometries: readonly Geometry[];
  readonly sawAltitude: boolean;
  /** An EPSG code, an OGC name or the text of a .prj file, if the file names its projection. */
  readonly projection?: string;
}
