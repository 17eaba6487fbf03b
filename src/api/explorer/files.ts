// The explorer's files are a fixed list, so no path of a request ever reaches the file system.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { extname, join, sep } from "node:path";
import { shippedFile } from "../../encoding/shipped.ts";

const mediaTypes = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".json", "application/json"],
  [".svg", "image/svg+xml"],
]);

const vendorFiles = {
  "leaflet.js": "leaflet/dist/leaflet-src.esm.js",
  "leaflet.css": "leaflet/dist/leaflet.css",
  "topojson.js": "topojson-client/dist/topojson-client.min.js",
  "countries.json": "world-atlas/countries-50m.json",
};

export interface ExplorerFile {
  readonly path: string;
  readonly type: string;
}

/** By their names below /explorer/. */
export function explorerFiles(): Map<string, ExplorerFile> {
  const folder = shippedFile("explorer-browser");
  const { resolve } = createRequire(import.meta.url);
  const own = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const paths = [
    ["", join(folder, "index.html")],
    ...own.map((name) => [name.replaceAll(sep, "/"), join(folder, name)]),
    ...Object.entries(vendorFiles).map(([name, file]) => [`vendor/${name}`, resolve(file)]),
  ];
  return new Map(
    paths.flatMap(([name, path]) => {
      const type = mediaTypes.get(extname(path));
      return type ? [[name, { path, type }]] : [];
    }),
  );
}
