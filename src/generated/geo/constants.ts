// Generated from specs/modules/geo.md by weft-spec. Do not edit.

export const gasPerGeometry = 3000;
export const gasPerGeometryByte = 20;
