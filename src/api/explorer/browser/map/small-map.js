import { tag } from "../dom.js";
import { baseMap, fit } from "./base-map.js";
import { loadField, paint } from "./fields.js";

/** One geometry, within a page that the wheel should scroll. */
export async function smallMap(uri, signal) {
  const field = await loadField(uri);
  function start(map) {
    fit(map, field.bounds);
    field.shape.addTo(map);
    paint(field, false);
  }
  return tag(
    "div.small-map",
    baseMap(start, signal, { scrollWheelZoom: false }),
    field.size && tag("p.muted", `About ${field.size}`),
  );
}
