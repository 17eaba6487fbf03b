import { create } from "@bufbuild/protobuf";
import { refuseAs } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Provenance } from "../../app/provenance.ts";
import { blake2b256 } from "../../crypto/blake2b.ts";
import { contentUri, parseContentId } from "../../encoding/content-id.ts";
import { decodeEwkb } from "../../encoding/geometry/ewkb.ts";
import { geometryTypes } from "../../encoding/geometry/geometry.ts";
import { gasPerGeometry, gasPerGeometryByte } from "../../generated/geo/constants.ts";
import { geometryNotFound, invalidGeometry, invalidId, typeMismatch } from "../../generated/geo/errors.ts";
import type { GeoKeeper } from "../../generated/geo/keeper.ts";
import {
  type GeometryRecord,
  GeometryRecordSchema,
  type GeometryType,
} from "../../generated/weft/geo/v1/types_pb.ts";
import { geometries, records } from "./state.ts";

export const nameOf = (type: GeometryType): string => geometryTypes[type - 1] ?? "no type";

/** Checks a geometry, and stores it unless it is there already. */
export function storeGeometry(
  context: Context,
  { signer, type, ewkb }: { signer: string; type: GeometryType; ewkb: Uint8Array },
  when: Provenance,
): { record: GeometryRecord; isFirst: boolean } {
  context.gas.consume(gasPerGeometry + ewkb.length * gasPerGeometryByte, "check a geometry");
  const geometry = refuseAs(invalidGeometry, () => decodeEwkb(ewkb));
  if (geometry.type !== nameOf(type)) {
    throw new ChainError(typeMismatch, `the bytes hold a ${geometry.type}, but ${nameOf(type)} is declared`);
  }
  const hash = blake2b256(ewkb);
  const earlier = records.get(context, hash);
  if (earlier) return { record: earlier, isFirst: false };
  const uri = contentUri(when.height, "geo", hash);
  const record = create(GeometryRecordSchema, { uri, hash, type, signer, ...when });
  records.set(context, hash, record);
  geometries.set(context, hash, { record, ewkb });
  return { record, isFirst: true };
}

export const keeper: GeoKeeper = {
  resolve(context, id) {
    const { hash, uri } = refuseAs(invalidId, () => parseContentId(id));
    const record = records.get(context, hash);
    if (!record || (uri && uri !== record.uri)) throw new ChainError(geometryNotFound, id);
    return record;
  },
};
