import { chain, followChain, onChange, refreshChain } from "./chain.js";
import { fill, tag } from "./dom.js";
import { failure, heading } from "./parts/layout.js";
import { hrefOf } from "./parts/links.js";
import { number } from "./parts/text.js";
import { routeOf } from "./routes.js";

const main = document.querySelector("main");
const search = document.querySelector("#search");
let visit;

function markSection(section) {
  for (const link of document.querySelectorAll("header nav a")) {
    link.ariaCurrent = link.hash === `#/${section}` ? "page" : null;
  }
}

async function render({ page, id, query }, signal) {
  try {
    await refreshChain();
    return await page({ id, query, signal });
  } catch (error) {
    return [heading(error.status === 404 ? "Not found" : "This page cannot be shown"), failure(error, show)];
  }
}

async function show() {
  const isFirst = visit === undefined;
  visit?.abort();
  visit = new AbortController();
  const { signal } = visit;
  const route = routeOf(location.hash);
  main.ariaBusy = "true";
  const content = await render(route, signal);
  // A page that gives nothing has gone on to another.
  if (signal.aborted || content === undefined) return;
  fill(main, content);
  main.ariaBusy = "false";
  markSection(route.section);
  document.title = [main.querySelector("h1").textContent, chain.id, "Weft explorer"]
    .filter(Boolean)
    .join(" · ");
  scrollTo(0, 0);
  if (!isFirst) main.focus({ preventScroll: true });
}

function showPulse() {
  const pulse = document.querySelector("#pulse");
  pulse.classList.toggle("online", chain.online);
  fill(pulse, tag("b", chain.id), chain.online ? tag("span", `block ${number(chain.height)}`) : "offline");
  document.querySelector("#offline").hidden = chain.online;
}

onChange("block", showPulse);
onChange("online", () => {
  showPulse();
  if (chain.online && main.ariaBusy === "false" && main.querySelector(":scope > .failure")) show();
});

search.addEventListener("submit", (event) => {
  event.preventDefault();
  const text = search.elements.text.value.trim();
  if (!text) return;
  search.reset();
  if (location.hash === hrefOf("search", text)) show();
  else location.hash = hrefOf("search", text);
});

addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("input, textarea, select"))
    return;
  event.preventDefault();
  search.elements.text.focus();
});

document.querySelector("#skip").addEventListener("click", () => main.focus());
addEventListener("hashchange", show);
show();
followChain();
