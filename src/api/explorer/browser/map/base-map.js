import { tag, tagWith } from "../dom.js";
import { addCountries, addCountryNames, countryAt } from "./countries.js";
import { addGraticule } from "./graticule.js";
import { leaflet } from "./leaflet.js";

/** From here on the atlas's coasts are too coarse to show: they could put a field in the sea. */
const closeZoom = 10;
const locatorZoom = 4;

export const world = [
  [-56, -165],
  [74, 178],
];

export const fit = (map, bounds, animate = false) =>
  map.fitBounds(bounds, { padding: [48, 48], maxZoom: 17, animate });

/** A small fixed map in the corner, which shows where in the world a close view lies. */
function addLocator(map, element) {
  const still = {
    dragging: false,
    keyboard: false,
    scrollWheelZoom: false,
    doubleClickZoom: false,
    touchZoom: false,
  };
  const locator = leaflet.map(element, { ...still, zoomControl: false, attributionControl: false });
  addCountries(locator);
  map.on("moveend", () => {
    if (map.getZoom() < closeZoom) return;
    locator.invalidateSize().setView(map.getCenter(), locatorZoom, { animate: false });
    element.dataset.country = countryAt(map.getCenter()) ?? "";
  });
  map.on("unload", () => locator.remove());
}

/** The map's element. `start(map)` runs once that has a size, and must set the view. */
export function baseMap(start, signal, options) {
  const canvas = tagWith("div.canvas", {
    role: "application",
    "aria-label": "Map. Arrow keys move it, plus and minus zoom.",
  });
  const locator = tagWith("div.locator", { "aria-hidden": "true" });
  const frame = tag("div.map", canvas, locator, tag("small.credit", "Natural Earth · Leaflet"));
  let map;
  const observer = new ResizeObserver(() => {
    if (map) return void map.invalidateSize();
    if (canvas.clientWidth === 0) return;
    const limits = { minZoom: 0, maxZoom: 20, zoomSnap: 0.25, zoomAnimation: false };
    map = leaflet.map(canvas, { ...limits, ...options, attributionControl: false, zoomControl: false });
    leaflet.control.zoom({ position: "topright", zoomInText: "+", zoomOutText: "−" }).addTo(map);
    leaflet.control.scale({ imperial: false }).addTo(map);
    map.on("moveend", () => frame.classList.toggle("close", map.getZoom() >= closeZoom));
    addCountries(map);
    addCountryNames(map);
    addGraticule(map, closeZoom);
    addLocator(map, locator);
    start(map);
  });
  if (!signal.aborted) observer.observe(canvas);
  signal.addEventListener("abort", () => {
    observer.disconnect();
    map?.remove();
  });
  return frame;
}
