// Fields that are too small to see get a pin, and pins that would overlap become one.
import { tag, tagWith } from "../dom.js";
import { counted } from "../parts/text.js";
import { fit } from "./base-map.js";
import { boundsOf } from "./fields.js";
import { leaflet } from "./leaflet.js";

const visiblePixels = 24;
const labelledPixels = 64;
const clusterPixels = 44;

function pixelsAcross(map, { bounds }) {
  const { x, y } = map.project(bounds.getSouthEast()).subtract(map.project(bounds.getNorthWest()));
  return Math.max(x, y);
}

function clustersOf(map, fields) {
  const clusters = [];
  for (const field of fields) {
    const point = map.project(field.bounds.getCenter());
    const near = clusters.find((cluster) => cluster.point.distanceTo(point) < clusterPixels);
    if (near) near.fields.push(field);
    else clusters.push({ point, fields: [field] });
  }
  return clusters.map((cluster) => cluster.fields);
}

const markerOf = (bounds, className, html) =>
  leaflet.marker(bounds.getCenter(), {
    icon: leaflet.divIcon({ className, html, iconSize: [0, 0] }),
    keyboard: false,
    interactive: false,
  });

function pinOf(map, fields, select) {
  const bounds = boundsOf(fields);
  const count = fields.reduce((sum, { results }) => sum + results.length, 0);
  const colours = new Set(fields.map(({ colour }) => colour));
  function click() {
    // This pin is about to go, and the keyboard must not fall off the map with it.
    map.getContainer().focus();
    fit(map, bounds);
    if (fields.length === 1) select(fields[0]);
  }
  const attributes = {
    type: "button",
    "aria-label": `Zoom to ${counted(count, "result")}`,
    "data-colour": colours.size === 1 ? fields[0].colour : undefined,
    click,
  };
  return markerOf(bounds, "pin", tagWith("button", attributes, `${count}`));
}

function labelOf({ bounds, results, size }) {
  const title = results.length === 1 ? `Result ${results[0].id}` : counted(results.length, "result");
  return markerOf(bounds, "field-label", tag("span", tag("b", title), size));
}

export function drawPins(map, layer, fields, select) {
  const inView = fields.filter(({ bounds }) => map.getBounds().intersects(bounds));
  const small = inView.filter((field) => pixelsAcross(map, field) < visiblePixels);
  layer.clearLayers();
  for (const field of inView) if (pixelsAcross(map, field) >= labelledPixels) layer.addLayer(labelOf(field));
  for (const cluster of clustersOf(map, small)) layer.addLayer(pinOf(map, cluster, select));
}
