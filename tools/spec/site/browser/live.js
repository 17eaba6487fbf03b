// Served by "weft-spec watch" alone: shows the current problems, and reloads when the site changes.
addEventListener("DOMContentLoaded", () => {
  const banner = Object.assign(document.createElement("pre"), { className: "problems", hidden: true });
  document.querySelector("header").after(banner);
  const shown = document.querySelector("script[data-version]").dataset.version;
  new EventSource("/events").addEventListener("message", ({ data }) => {
    const { version, problems } = JSON.parse(data);
    if (version !== shown) location.reload();
    banner.textContent = problems.join("\n");
    banner.hidden = problems.length === 0;
  });
});
