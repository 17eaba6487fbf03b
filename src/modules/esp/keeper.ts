import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Provenance } from "../../app/provenance.ts";
import type { Address } from "../../encoding/address.ts";
import type { ActionKeeper } from "../../generated/action/keeper.ts";
import type { DataKeeper } from "../../generated/data/keeper.ts";
import { maximumNameLength, maximumVerifiers } from "../../generated/esp/constants.ts";
import { invalidVersion, notPolygon, versionExists, versionNotFound } from "../../generated/esp/errors.ts";
import type { GeoKeeper } from "../../generated/geo/keeper.ts";
import type { GroupKeeper } from "../../generated/group/keeper.ts";
import type { SchemaKeeper } from "../../generated/schema/keeper.ts";
import type { DataRecord } from "../../generated/weft/data/v1/types_pb.ts";
import {
  type ProtocolVersion,
  ProtocolVersionSchema,
  type Result,
  ResultSchema,
} from "../../generated/weft/esp/v1/types_pb.ts";
import { type GeometryRecord, GeometryType } from "../../generated/weft/geo/v1/types_pb.ts";
import { isName, parseReference, protocolUri, shortUri } from "./identifiers.ts";
import { byGeometry, byProtocol, byVerifier, resultIds, results, versions } from "./state.ts";

export interface Keepers {
  group: Pick<GroupKeeper, "requireAuthority">;
  action: Pick<ActionKeeper, "registerKind" | "grantRoot" | "require">;
  data: Pick<DataKeeper, "resolve">;
  geo: GeoKeeper;
  schema: SchemaKeeper;
}

export const capabilityType = "report";

export const capabilityOf = (version: ProtocolVersion): string => `${capabilityType}/${shortUri(version)}`;

export function requireVersion(context: Context, uri: string): ProtocolVersion {
  const reference = parseReference(uri);
  if (!reference?.version) {
    throw new ChainError(versionNotFound, "a version is named <curator>/esp/<name>/<version>");
  }
  const version = versions.get(context, [reference.protocol, reference.version]);
  if (version && (reference.height ?? version.height) === version.height) return version;
  throw new ChainError(versionNotFound, uri);
}

type Registration = Pick<ProtocolVersion, "curator" | "name" | "version" | "verifiers" | "claimClass">;

function checkRegistration({ name, version, verifiers }: Registration): void {
  if (!isName(name) || !isName(version)) {
    throw new ChainError(
      invalidVersion,
      `a name or version is a letter or digit, then those, ".", "_" and "-", ${maximumNameLength} characters at most`,
    );
  }
  if (verifiers.length === 0 || verifiers.length > maximumVerifiers) {
    throw new ChainError(invalidVersion, `a version has 1 to ${maximumVerifiers} verifiers`);
  }
}

export function addVersion(
  context: Context,
  { action, schema }: Keepers,
  registration: Registration,
  when: Provenance,
): ProtocolVersion {
  checkRegistration(registration);
  const { name, version } = registration;
  const curator = context.bech32(context.address(registration.curator, "curator"));
  const verifiers = registration.verifiers.map((verifier) => context.address(verifier, "verifier"));
  if (new Set(verifiers).size < verifiers.length)
    throw new ChainError(invalidVersion, "a verifier is listed twice");
  const key = [protocolUri(curator, name), version] as const;
  if (versions.has(context, key)) throw new ChainError(versionExists, `${name} ${version} is registered`);
  const added = create(ProtocolVersionSchema, {
    uri: `${shortUri({ curator, name, version })}+${when.height}`,
    curator,
    name,
    version,
    verifiers: verifiers.map((verifier) => context.bech32(verifier)),
    claimClass: registration.claimClass && schema.requireClass(context, registration.claimClass, curator).uri,
    ...when,
  });
  versions.set(context, key, added);
  for (const verifier of verifiers) action.grantRoot(context, verifier, capabilityOf(added));
  return added;
}

/** A report, with everything that it names looked up. */
export interface Report {
  readonly verifier: Address;
  readonly version: ProtocolVersion;
  readonly geometry: GeometryRecord;
  readonly claim: DataRecord;
}

export function readReport(
  context: Context,
  { geo, data }: Keepers,
  names: Pick<Result, "verifier" | "version" | "geometry" | "claim">,
): Report {
  const version = requireVersion(context, names.version);
  const geometry = geo.resolve(context, names.geometry);
  if (geometry.type !== GeometryType.POLYGON && geometry.type !== GeometryType.MULTI_POLYGON) {
    throw new ChainError(notPolygon, `${geometry.uri} has no area`);
  }
  const claim = data.resolve(context, names.claim);
  return { verifier: context.address(names.verifier, "verifier"), version, geometry, claim };
}

export function addResult(
  context: Context,
  { verifier, version, geometry, claim }: Report,
  when: Provenance,
): Result {
  const id = resultIds.next(context);
  const result = create(ResultSchema, {
    id,
    uri: `${version.uri}/result/${id}`,
    verifier: context.bech32(verifier),
    version: version.uri,
    geometry: geometry.uri,
    claim: claim.uri,
    ...when,
  });
  results.set(context, id, result);
  byProtocol.add(context, [protocolUri(version.curator, version.name), version.version, id]);
  byVerifier.add(context, [verifier, id]);
  byGeometry.add(context, [geometry.hash, id]);
  return result;
}
