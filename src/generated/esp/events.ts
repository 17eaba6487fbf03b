// Generated from specs/modules/esp.md by weft-spec. Do not edit.

export const versionEvent = { type: "esp", attributes: ["uri", "curator", "name", "version"] } as const;

export const resultEvent = {
  type: "esp_result",
  attributes: ["id", "uri", "version", "verifier", "geometry", "claim"],
} as const;
