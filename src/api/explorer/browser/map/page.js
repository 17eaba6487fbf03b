import { button, fill, tag, tagWith } from "../dom.js";
import { noResults, resultPages, someVersions } from "../pages/protocols.js";
import { empty, facts, later } from "../parts/layout.js";
import { addressLink, idLink, mapHref, protocolLink, protocolOf } from "../parts/links.js";
import { resultLink } from "../parts/lists.js";
import { graphOf } from "../parts/statements.js";
import { moreButton } from "../parts/tables.js";
import { muted, shorten, time } from "../parts/text.js";
import { listOf } from "../parts/values.js";
import { baseMap } from "./base-map.js";
import { FieldLayer } from "./field-layer.js";

const resultsAtOnce = 200;
/** As many as styles/map.css has. */
const colours = 6;

function filterOf(protocols, chosen) {
  const byName = Map.groupBy(protocols.map(protocolOf), ({ name }) => name);
  const choices = [...byName.values()].flatMap((namesakes) =>
    namesakes.map(({ protocol, name, curator }) => [
      protocol,
      namesakes.length > 1 ? `${name} (${shorten(curator)})` : name,
    ]),
  );
  const options = [["", "All protocols"], ...choices].map(([value, label]) =>
    tagWith("option", { value, selected: value === chosen ? "" : undefined }, label),
  );
  return tagWith("select", { "aria-label": "Protocol" }, options);
}

const swatch = (colour) => tagWith("span.swatch", { "data-colour": colour });

function detailsOf(field, colourOf, back) {
  const resultOf = (result) =>
    tag(
      "article",
      tag("h2", swatch(colourOf(result)), resultLink(result.id)),
      facts(
        ["Protocol", protocolLink(result.version)],
        ["Verifier", addressLink(result.verifier)],
        ["Time", time(result.time)],
        ["Claim", idLink("record", result.claim)],
      ),
      later(() => graphOf(result.claim)),
    );
  return [
    tag(
      "div.field-title",
      button("← All results", back),
      tag("span", muted(field.size), " ", idLink("geometry", field.uri)),
    ),
    listOf(field.results, resultOf),
    field.results.length === 0 &&
      empty("None of the listed results is on this geometry. Its own page has all that are."),
  ];
}

/** The map and its list, for one protocol or all. */
async function viewOf({ protocol, geometry, colourOf, signal }) {
  const rows = tag("div.results");
  const list = tag("div", rows);
  const details = tagWith("div.selection", { tabindex: "-1" });
  const layer = new FieldLayer({ colourOf, onSelect });
  let opener;

  function onSelect(field) {
    list.hidden = field !== undefined;
    fill(details, field && detailsOf(field, colourOf, () => layer.select(undefined)));
    (field ? details : (opener ?? rows.firstChild))?.focus({ preventScroll: true });
    history.replaceState(
      null,
      "",
      mapHref({ ...(protocol && { protocol }), ...(field && { geometry: field.uri }) }),
    );
  }

  async function rowOf(result) {
    const field = await layer.field(result.geometry);
    const { name, version } = protocolOf(result.version);
    const content = [
      swatch(colourOf(result)),
      tag("b", `Result ${result.id}`),
      muted(field.size),
      tag("span", `${name} ${version}`),
      muted(result.time.slice(0, 10)),
    ];
    return button(content, ({ currentTarget }) => {
      opener = currentTarget;
      layer.zoomTo(field);
      layer.select(field);
    });
  }

  const next = resultPages(protocol, resultsAtOnce);
  async function showNext() {
    const { items, more } = await next();
    await layer.add(items);
    rows.append(...(await Promise.all(items.map(rowOf))));
    return more;
  }

  if (await showNext()) list.append(moreButton(showNext));
  if (!rows.firstChild) list.append(noResults());
  const chosen = geometry && (await layer.field(geometry));
  if (chosen && !signal.aborted) layer.select(chosen);
  const views = tag(
    "div.views",
    button("World", () => layer.zoomToWorld()),
    button("Fit results", () => layer.zoomToAll()),
  );
  return { panel: [list, details], stage: [baseMap((map) => layer.attach(map), signal), views] };
}

export async function mapPage({ query, signal }) {
  const protocols = [...new Set((await someVersions()).map(({ uri }) => protocolOf(uri).protocol))];
  const colourOf = ({ version }) => Math.max(0, protocols.indexOf(protocolOf(version).protocol)) % colours;
  const filter = filterOf(protocols, query.get("protocol") ?? "");
  const panel = tag("div.panel");
  const stage = tag("div.stage");
  let shown;

  // The filter itself stays, so the keyboard can step through its choices.
  async function show(protocol, geometry) {
    shown?.abort();
    shown = new AbortController();
    const until = AbortSignal.any([signal, shown.signal]);
    const view = await viewOf({ protocol, geometry, colourOf, signal: until });
    if (!until.aborted) fill(stage, view.stage);
    return view.panel;
  }

  filter.addEventListener("change", () => {
    history.replaceState(null, "", mapHref(filter.value ? { protocol: filter.value } : {}));
    fill(
      panel,
      later(() => show(filter.value)),
    );
  });
  fill(panel, await show(query.get("protocol"), query.get("geometry")));
  return tag("div.atlas", tag("div.filter", tag("h1", "Map"), filter), stage, panel);
}
