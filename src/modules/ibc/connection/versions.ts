import { ChainError } from "../../../app/errors.ts";
import type { Version } from "../../../generated/ibc/core/connection/v1/connection_pb.ts";
import { invalidConnectionVersion, noCommonVersion } from "../../../generated/ibc/errors.ts";

const maximumListed = 100;

export const supportedVersion: Version = {
  $typeName: "ibc.core.connection.v1.Version",
  identifier: "1",
  features: ["ORDER_ORDERED", "ORDER_UNORDERED"],
};

/** Returns the version if it asks for something, and for nothing beyond one of those offered. */
export function requireOffered(offered: readonly Version[], version: Version | undefined): Version {
  const features = offered.find(({ identifier }) => identifier === version?.identifier)?.features ?? [];
  const asked = version?.features ?? [];
  if (
    version &&
    asked.length > 0 &&
    asked.length <= features.length &&
    asked.every((name) => features.includes(name))
  ) {
    return version;
  }
  const listed = offered
    .map((offer) => `${offer.identifier} with ${offer.features.join(" and ")}`)
    .join(", ");
  throw new ChainError(invalidConnectionVersion, `on offer is ${listed}`);
}

/** What both chains support. */
export function pickVersion(theirs: readonly Version[]): Version {
  if (theirs.length > maximumListed || theirs.some(({ features }) => features.length > maximumListed)) {
    throw new ChainError(
      invalidConnectionVersion,
      `at most ${maximumListed} versions, of as many features each`,
    );
  }
  const offered = theirs.find(({ identifier }) => identifier === supportedVersion.identifier)?.features ?? [];
  const features = supportedVersion.features.filter((name) => offered.includes(name));
  if (features.length === 0) throw new ChainError(noCommonVersion, "the chains share no channel ordering");
  return { ...supportedVersion, features };
}
