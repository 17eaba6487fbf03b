// A field is a geometry with the results that were reported on it.
import { path, rest } from "../node.js";
import { leaflet } from "./leaflet.js";

const earthRadius = 6_371_008.8;
const radians = (degrees) => (degrees * Math.PI) / 180;

function ringArea(ring) {
  const strips = ring.slice(1).map(([longitude, latitude], index) => {
    const [lastLongitude, lastLatitude] = ring[index];
    return (
      radians(longitude - lastLongitude) * (Math.sin(radians(latitude)) + Math.sin(radians(lastLatitude)))
    );
  });
  return (Math.abs(strips.reduce((sum, strip) => sum + strip, 0)) * earthRadius ** 2) / 2;
}

/** Its size on a sphere, such as "12.4 ha", or "" for points and lines. */
function sizeOf({ type, coordinates }) {
  const polygons = { Polygon: [coordinates], MultiPolygon: coordinates }[type];
  if (!polygons) return "";
  const areas = polygons.flatMap((rings) =>
    rings.map((ring, index) => (index === 0 ? 1 : -1) * ringArea(ring)),
  );
  const hectares = areas.reduce((sum, area) => sum + area, 0) / 10_000;
  return `${hectares.toLocaleString("en", { maximumSignificantDigits: 3 })} ha`;
}

export async function loadField(id) {
  const { record, geojson } = await rest(path`/weft/geo/v1/geometry/${id}`);
  const geometry = JSON.parse(geojson);
  const shape = leaflet.geoJSON(geometry, {
    style: { className: "field" },
    pointToLayer: (_feature, point) => leaflet.circleMarker(point, { radius: 8 }),
  });
  return {
    uri: record.uri,
    shape,
    bounds: shape.getBounds(),
    size: sizeOf(geometry),
    results: [],
    colour: 0,
  };
}

export const boundsOf = (fields) =>
  fields.reduce((all, { bounds }) => all.extend(bounds), leaflet.latLngBounds([]));

export function paint({ shape, colour }, isSelected) {
  shape.eachLayer(function paintLayer(layer) {
    if (layer.eachLayer) return layer.eachLayer(paintLayer);
    const element = layer.getElement();
    element.dataset.colour = colour;
    element.classList.toggle("selected", isSelected);
    if (isSelected) layer.bringToFront();
  });
}
