export const wasmType = (name) => `/cosmwasm.wasm.v1.${name}`;
export const wasmQuery = (name) => `cosmwasm.wasm.v1.Query/${name}`;

/** Replaces each `{ "base64": X }` by X in base64: a text as it is, anything else as JSON. */
export function withBase64(json) {
  if (Array.isArray(json)) return json.map(withBase64);
  if (typeof json !== "object" || json === null) return json;
  if (!("base64" in json))
    return Object.fromEntries(Object.entries(json).map(([key, value]) => [key, withBase64(value)]));
  const inner = withBase64(json.base64);
  return Buffer.from(typeof inner === "string" ? inner : JSON.stringify(inner)).toString("base64");
}
