// Shows any message or answer, so a module that the explorer has never heard of is decoded too.
import { tag } from "../dom.js";
import { disclosure, facts } from "./layout.js";
import { coin, reference } from "./links.js";
import { code, counted, messageName, muted, words } from "./text.js";

const shownCharacters = 600;
const shownItems = 50;

/** Fields that hold a contract's own JSON, whose keys must stay as they are. */
const jsonFields = new Set(["msg"]);

export const jsonBlock = (value) => tag("pre.json", JSON.stringify(value, undefined, 2));

export function longText(text) {
  if (text.length <= shownCharacters) return reference(text);
  const summary = [code(`${text.slice(0, 60)}…`), " ", muted(counted(text.length, "character"))];
  return disclosure(summary, () => tag("pre", text));
}

const isCoin = (value) =>
  Object.keys(value).length === 2 && typeof value.denom === "string" && /^\d+$/.test(value.amount);

/** The first items, and the others on request. */
export function listOf(items, show) {
  const others = items.slice(shownItems);
  return [
    items.slice(0, shownItems).map(show),
    others.length > 0 && disclosure(`${others.length} more`, () => listOf(others, show)),
  ];
}

export function fieldsOf(object) {
  const fields = Object.entries(object).filter(([name]) => name !== "@type");
  return facts(
    ...fields.map(([name, value]) => [
      words(name),
      jsonFields.has(name) ? jsonBlock(value) : shownValue(value),
    ]),
  );
}

/** The same without the fields that are not set. */
export const givenFieldsOf = (object) =>
  fieldsOf(Object.fromEntries(Object.entries(object).filter(([, value]) => value !== null)));

export const messageCard = (message) =>
  tag("div.message", tag("h3", messageName(message), code(message["@type"])), fieldsOf(message));

function shownValue(value) {
  if (value === null || value === "" || value.length === 0) return muted("none");
  if (typeof value === "string") return longText(value);
  if (typeof value !== "object" || JSON.isRawJSON?.(value)) return JSON.stringify(value);
  if (Array.isArray(value))
    return tag(
      "div.items",
      listOf(value, (item) => tag("div", shownValue(item))),
    );
  if (isCoin(value)) return coin(value);
  return typeof value["@type"] === "string" ? messageCard(value) : fieldsOf(value);
}
