import { accountUri } from "../../encoding/rdf/terms.ts";
import { maximumNameLength } from "../../generated/esp/constants.ts";
import type { ProtocolVersion } from "../../generated/weft/esp/v1/types_pb.ts";

const name = `[A-Za-z0-9][A-Za-z0-9._-]{0,${maximumNameLength - 1}}`;
const namePattern = new RegExp(`^${name}$`);
const referencePattern = new RegExp(`^([!-~]{1,1024}?)/esp/(${name})(?:/(${name})(?:\\+(\\d{1,20}))?)?$`);

export const isName = (text: string): boolean => namePattern.test(text);

export const protocolUri = (curator: string, protocolName: string): string =>
  `${accountUri(curator)}/esp/${protocolName}`;

/** A version's URI without its height, which is also the parameter of its capability. */
export const shortUri = (version: Pick<ProtocolVersion, "curator" | "name" | "version">): string =>
  `${protocolUri(version.curator, version.name)}/${version.version}`;

export interface Reference {
  readonly protocol: string;
  readonly version?: string;
  readonly height?: bigint;
}

/** Reads the URI of a protocol, or of a version with or without its height. */
export function parseReference(text: string): Reference | undefined {
  const [, curator, protocolName, version, height] = referencePattern.exec(text) ?? [];
  if (!curator) return undefined;
  return {
    protocol: protocolUri(curator, protocolName),
    version,
    height: height ? BigInt(height) : undefined,
  };
}
