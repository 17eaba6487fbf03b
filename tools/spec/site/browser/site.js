// Search and the theme switch. Text reaches the page through textContent alone.
(() => {
  const assets = document.currentScript.src;
  const maximumResults = 30;

  function storedTheme(theme) {
    try {
      if (theme) localStorage.setItem("weft-spec-theme", theme);
      return localStorage.getItem("weft-spec-theme");
    } catch {
      return null;
    }
  }

  const { style } = document.documentElement;
  style.colorScheme = storedTheme() ?? "";

  function switchTheme() {
    const dark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = dark ? "light" : "dark";
    storedTheme(style.colorScheme);
  }

  function create(tag, className, ...children) {
    const element = Object.assign(document.createElement(tag), { className });
    element.append(...children);
    return element;
  }

  function find(words) {
    const inTitle = ({ title }) => words.filter((word) => title.toLowerCase().includes(word)).length;
    return window.searchIndex
      .filter(({ spec, title, status, text }) => {
        const all = `${spec} ${title} ${status ?? ""} ${text}`.toLowerCase();
        return words.every((word) => all.includes(word));
      })
      .sort((left, right) => inTitle(right) - inTitle(left))
      .slice(0, maximumResults);
  }

  function resultView({ href, spec, title, status, text }, word) {
    const start = Math.max(0, text.toLowerCase().indexOf(word) - 40);
    const badge = status ? create("span", `badge ${status}`, status) : "";
    const excerpt = create("p", "place", `${spec}: ${start > 0 ? "…" : ""}${text.slice(start, start + 130)}`);
    const link = create("a", "", create("b", "", title), " ", badge, excerpt);
    link.href = new URL(href, assets);
    return create("li", "", link);
  }

  addEventListener("DOMContentLoaded", () => {
    const input = document.querySelector("header input");
    const results = document.querySelector("header .results");
    document.querySelector("header .theme").addEventListener("click", switchTheme);

    input.addEventListener("input", () => {
      const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
      const found = words.length > 0 ? find(words).map((entry) => resultView(entry, words[0])) : [];
      results.replaceChildren(
        ...(found.length > 0 ? found : [create("li", "place", "No section has all of these words.")]),
      );
      results.hidden = words.length === 0;
    });
    input.addEventListener("keydown", ({ key }) => key === "Enter" && results.querySelector("a")?.click());
    addEventListener("click", ({ target }) => {
      if (target !== input) results.hidden = true;
    });
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") results.hidden = true;
      if (event.key !== "/" || event.target === input) return;
      event.preventDefault();
      input.focus();
    });
  });
})();
