import { button, fill, tag, tagWith } from "../dom.js";
import { later, loadInto } from "./layout.js";

// A column is `[title, cell(item)]`. On a narrow screen each cell shows its title, and a row becomes a card.
const rowOf = (columns, item) =>
  tag(
    "tr",
    columns.map(([title, cell]) => tagWith("td", { "data-title": title }, tag("div", cell(item)))),
  );

export function table(columns, items) {
  const titles = columns.map(([title]) => tagWith("th", { scope: "col" }, title));
  const rows = items.map((item) => rowOf(columns, item));
  return tag("div.table", tag("table", tag("thead", tag("tr", titles)), tag("tbody", rows)));
}

/** A button that calls `showNext` until that gives false. */
export function moreButton(showNext) {
  const place = tag("div.more");
  const load = async () => (await showNext()) && more;
  const start = () => place.ariaBusy !== "true" && loadInto(place, load, start);
  const more = button("Show more", start);
  fill(place, more);
  return place;
}

/** A table that grows by a page at a time. `next` gives `{ items, more }`. */
export async function loadTable(columns, next, whenEmpty) {
  const first = await next();
  if (first.items.length === 0) return whenEmpty;
  const shown = table(columns, first.items);
  async function showNext() {
    const { items, more } = await next();
    const rows = items.map((item) => rowOf(columns, item));
    shown.querySelector("tbody").append(...rows);
    // The keyboard goes on where the new rows begin.
    rows[0]?.setAttribute("tabindex", "-1");
    rows[0]?.focus();
    return more;
  }
  return [shown, first.more && moreButton(showNext)];
}

export const pagedTable = (columns, next, whenEmpty) => later(() => loadTable(columns, next, whenEmpty));

/** Pages through a list that is already here. */
export function slices(all, size = 100) {
  let end = 0;
  return async () => {
    end += size;
    return { items: all.slice(end - size, end), more: end < all.length };
  };
}
