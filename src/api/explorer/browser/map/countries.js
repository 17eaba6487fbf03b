import "../vendor/topojson.js";
import { tag } from "../dom.js";
import { getJson } from "../node.js";
import { leaflet } from "./leaflet.js";

/** The atlas lets rings cross the antimeridian and circle the south pole, which a flat map cannot draw. */
function flatten(ring) {
  let previous = ring[0][0];
  const points = ring.map(([longitude, latitude]) => {
    previous = longitude + 360 * Math.round((previous - longitude) / 360);
    return [latitude, previous];
  });
  if (Math.abs(previous - ring[0][0]) > 180) points.push([-90, previous], [-90, ring[0][0]]);
  const isWestOfTheMap = points.some(([, longitude]) => longitude < -181) && points[0][0] > -60;
  return isWestOfTheMap ? points.map(([latitude, longitude]) => [latitude, longitude + 360]) : points;
}

const sizeOf = (bounds) => (bounds.getEast() - bounds.getWest()) * (bounds.getNorth() - bounds.getSouth());

const atlas = await getJson("vendor/countries.json");

const countries = globalThis.topojson
  .feature(atlas, atlas.objects.countries)
  .features.map(({ properties, geometry }) => {
    const polygons = (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates).map(
      (rings) => rings.map(flatten),
    );
    const [mainland] = polygons
      .map(([ring]) => ({ ring, bounds: leaflet.latLngBounds(ring) }))
      .sort((left, right) => sizeOf(right.bounds) - sizeOf(left.bounds));
    const centre = leaflet.PolyUtil.polygonCenter(
      mainland.ring.map((point) => leaflet.latLng(point)),
      leaflet.CRS.EPSG3857,
    );
    return { name: properties.name, polygons, bounds: mainland.bounds, centre };
  });

/** By the even-odd rule, so a hole counts as outside. */
function contains(rings, { lat, lng }) {
  const crosses = ([fromLat, fromLng], [toLat, toLng]) =>
    fromLat > lat !== toLat > lat &&
    lng < fromLng + ((lat - fromLat) * (toLng - fromLng)) / (toLat - fromLat);
  return (
    rings.flatMap((ring) => ring.filter((point, index) => crosses(ring.at(index - 1), point))).length % 2 ===
    1
  );
}

export const countryAt = (point) =>
  countries.find(({ polygons }) => polygons.some((rings) => contains(rings, point)))?.name;

/** Names each country in view that has room for its name. */
function drawNames(map, names) {
  names.clearLayers();
  for (const { name, bounds, centre } of countries) {
    const width = map.project(bounds.getNorthEast()).x - map.project(bounds.getSouthWest()).x;
    if (width < name.length * 7 + 16 || !map.getBounds().contains(centre)) continue;
    const icon = leaflet.divIcon({ className: "country-name", html: tag("span", name), iconSize: [0, 0] });
    names.addLayer(leaflet.marker(centre, { icon, pane: "land", interactive: false, keyboard: false }));
  }
}

export function addCountries(map) {
  map.createPane("land");
  const style = {
    className: "country",
    interactive: false,
    renderer: leaflet.svg({ pane: "land", padding: 0.5 }),
  };
  for (const { polygons } of countries) leaflet.polygon(polygons, style).addTo(map);
}

export function addCountryNames(map) {
  const names = leaflet.layerGroup().addTo(map);
  map.on("moveend", () => drawNames(map, names));
}
