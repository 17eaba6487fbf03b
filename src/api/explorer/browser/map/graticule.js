import { tag } from "../dom.js";
import { leaflet } from "./leaflet.js";

const spacingPixels = 130;

/** The round number of degrees whose lines lie about `spacingPixels` apart. */
function stepOf(degrees, pixels) {
  const wanted = (degrees * spacingPixels) / pixels;
  const power = 10 ** Math.floor(Math.log10(wanted));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= wanted * 0.8);
}

function linesOf(low, high, pixels, [positive, negative]) {
  if (!(high > low && pixels > 0)) return [];
  const step = stepOf(high - low, pixels);
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, text: `${Math.abs(value).toFixed(digits)}°${value < 0 ? negative : positive}` };
  });
}

/** Lines of latitude and longitude, which are all there is to steer by once no coast is in view. */
export function addGraticule(map, fromZoom) {
  map.createPane("graticule");
  const renderer = leaflet.svg({ pane: "graticule" });
  const layer = leaflet.layerGroup().addTo(map);
  function draw(from, to, text, className) {
    const icon = leaflet.divIcon({ className, html: tag("span", text), iconSize: [0, 0] });
    layer.addLayer(leaflet.polyline([from, to], { className: "graticule", interactive: false, renderer }));
    layer.addLayer(leaflet.marker(from, { icon, pane: "graticule", interactive: false, keyboard: false }));
  }
  map.on("moveend", () => {
    layer.clearLayers();
    if (map.getZoom() < fromZoom) return;
    const { lat: south, lng: west } = map.getBounds().getSouthWest();
    const { lat: north, lng: east } = map.getBounds().getNorthEast();
    for (const { value, text } of linesOf(west, east, map.getSize().x, "EW"))
      draw([north, value], [south, value], text, "meridian");
    for (const { value, text } of linesOf(south, north, map.getSize().y, "NS"))
      draw([value, west], [value, east], text, "parallel");
  });
}
