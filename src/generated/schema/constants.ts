// Generated from specs/modules/schema.md by weft-spec. Do not edit.

export const maximumDefinitions = 256;
export const maximumNameLength = 64;
export const maximumReferences = 256;
export const maximumRelatives = 64;
export const maximumTexts = 64;
export const maximumTextBytes = 4096;

export const maximumViolations = 100;
export const gasPerStep = 200;
export const gasPerValueCharacter = 5;
export const gasPerWktCharacter = 100;
