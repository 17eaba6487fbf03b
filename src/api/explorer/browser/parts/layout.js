import { chain } from "../chain.js";
import { button, fill, tag, tagWith } from "../dom.js";

export const heading = (title, ...details) =>
  tag("div.heading", tag("h1", title), details.some(Boolean) && tag("div.details", details));

export const section = (title, ...children) => tag("section", tag("h2", title), children);

export const columns = (...children) => tag("div.columns", children);

/** `tone` is "good", "bad", "waiting" or "plain". */
export const badge = (text, tone = "plain") => tag(`span.badge.${tone}`, text);

/** Says why there is nothing, and with which of the program's commands to change that. */
export const empty = (text, ...commands) =>
  tag(
    "div.empty",
    tag("p", text),
    commands.map((command) => tag("pre", `${chain.program} ${command}`)),
  );

export const failure = (error, retry) =>
  tagWith("div.failure", { role: "alert" }, tag("p", error.message), retry && button("Try again", retry));

/** Rows of `[name, value]`. A row that is missing or has no value is left out. */
export const facts = (...rows) =>
  tag(
    "dl.facts",
    rows.filter((row) => row?.[1]).map(([name, value]) => tag("div", tag("dt", name), tag("dd", value))),
  );

/** Builds its content when it is first opened. */
export function disclosure(summary, build) {
  const details = tag("details", tag("summary", summary));
  details.addEventListener("toggle", () => details.append(tag("div", build())), { once: true });
  return details;
}

/** Fills `place` with what `load` gives, or with its failure. Only the last load of a place counts. */
export async function loadInto(place, load, retry) {
  place.pending = load;
  place.ariaBusy = "true";
  const content = await load().catch((error) => failure(error, retry));
  if (place.pending !== load) return;
  fill(place, content);
  place.ariaBusy = "false";
}

/** A part of a page that arrives, and may fail, on its own. */
export function later(load) {
  const place = tag("div.later");
  const start = () => loadInto(place, load, start);
  start();
  return place;
}

/** A text box with examples, whose answer appears below it. Ctrl+Enter runs it. */
export function queryBox({ label, text, rows, examples = [], run }) {
  const input = tagWith(
    "textarea",
    { rows, "aria-label": label, spellcheck: "false", autocapitalize: "off" },
    text,
  );
  const answer = tagWith("div.answer", { "aria-live": "polite" });
  const start = () => loadInto(answer, () => run(input.value));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) start();
  });
  const choices = examples.map(([name, example]) =>
    button(name, () => {
      input.value = example;
      start();
    }),
  );
  return tag(
    "div.query",
    choices.length > 0 && tag("div.examples", choices),
    input,
    tag("div.run", button("Run query", start), tag("span.muted", "or Ctrl+Enter")),
    answer,
  );
}
