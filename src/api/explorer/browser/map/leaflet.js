// The page's policy forbids assigning markup. Leaflet assigns plain text, and these two probes as it loads.
const probes = ["<svg/>", '<v:shape adj="1"/>'];

globalThis.trustedTypes?.createPolicy("default", {
  createHTML: (text) => (probes.includes(text) || !text.includes("<") ? text : null),
});

export const leaflet = await import("../vendor/leaflet.js");
