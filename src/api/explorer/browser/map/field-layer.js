import { fit, world } from "./base-map.js";
import { boundsOf, loadField, paint } from "./fields.js";
import { leaflet } from "./leaflet.js";
import { drawPins } from "./pins.js";

/** The fields on the map, and which of them is selected. */
export class FieldLayer {
  #fields = new Map();
  #selected;
  #map;
  #pins = leaflet.layerGroup();
  #colourOf;
  #onSelect;

  constructor({ colourOf, onSelect }) {
    this.#colourOf = colourOf;
    this.#onSelect = onSelect;
  }

  get #all() {
    return [...this.#fields.values()];
  }

  /** The field of a geometry, which is loaded if it is not on the map yet. */
  async field(uri) {
    if (this.#fields.has(uri)) return this.#fields.get(uri);
    const field = await loadField(uri);
    field.shape.on("click", () => this.select(field));
    this.#fields.set(uri, field);
    return field;
  }

  /** Results come newest first, so a field has the colour of its latest. */
  async add(results) {
    const byGeometry = Map.groupBy(results, ({ geometry }) => geometry);
    const fields = await Promise.all([...byGeometry.keys()].map((uri) => this.field(uri)));
    for (const field of fields) {
      field.results.push(...byGeometry.get(field.uri));
      field.colour = this.#colourOf(field.results[0]);
    }
    if (this.#map) this.#draw();
  }

  attach(map) {
    this.#map = map;
    this.#pins.addTo(map);
    if (this.#selected) this.zoomTo(this.#selected);
    else this.zoomToAll();
    map.on("moveend", () => this.#drawPins());
    this.#draw();
  }

  select(field) {
    this.#selected = field;
    if (this.#map) for (const each of this.#all) paint(each, each === field);
    this.#onSelect(field);
  }

  zoomTo({ bounds }) {
    fit(this.#map, bounds.pad(0.5));
  }

  zoomToAll() {
    if (this.#fields.size > 0) fit(this.#map, boundsOf(this.#all));
    else this.zoomToWorld();
  }

  zoomToWorld() {
    this.#map.fitBounds(world, { animate: false });
  }

  #draw() {
    for (const field of this.#all) {
      field.shape.addTo(this.#map);
      paint(field, field === this.#selected);
    }
    this.#drawPins();
  }

  #drawPins() {
    drawPins(this.#map, this.#pins, this.#all, (field) => this.select(field));
  }
}
