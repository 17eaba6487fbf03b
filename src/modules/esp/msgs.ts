import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { provenanceOf } from "../../app/provenance.ts";
import { implement } from "../../app/service.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import { claimRefused } from "../../generated/esp/errors.ts";
import { resultEvent, versionEvent } from "../../generated/esp/events.ts";
import { DataKind } from "../../generated/weft/data/v1/types_pb.ts";
import { Msg } from "../../generated/weft/esp/v1/tx_pb.ts";
import { addResult, addVersion, capabilityOf, type Keepers, type Report, readReport } from "./keeper.ts";

export function createMsgs(keepers: Keepers) {
  const { group, action, schema } = keepers;

  function authorize(context: Context, address: string, role: string, signers: readonly string[]): void {
    const addresses = signers.map((signer) => context.address(signer, "signer"));
    group.requireAuthority(context, context.address(address, role), addresses);
  }

  function checkClaim(context: Context, { version, claim }: Report): void {
    if (claim.kind !== DataKind.GRAPH)
      throw new ChainError(claimRefused, `${claim.uri} is not a stored graph`);
    const [first, ...others] = schema.check(context, claim, schema.requireClass(context, version.claimClass));
    if (!first) return;
    const place = first.node && `<${excerpt(first.node)}> <${first.property}>: `;
    throw new ChainError(
      claimRefused,
      `${place}${first.reason}${others.length ? `, and ${others.length} more` : ""}`,
    );
  }

  return implement(Msg, {
    registerVersion(context, message) {
      authorize(context, message.curator, "curator", message.signers);
      const { uri, curator, name, version } = addVersion(context, keepers, message, provenanceOf(context));
      context.emit(versionEvent, { uri, curator, name, version });
      return { uri };
    },

    reportResult(context, message) {
      authorize(context, message.verifier, "verifier", message.signers);
      const report = readReport(context, keepers, message);
      action.require(context, report.verifier, capabilityOf(report.version));
      if (report.version.claimClass) checkClaim(context, report);
      const { id, uri, version, verifier, geometry, claim } = addResult(
        context,
        report,
        provenanceOf(context),
      );
      context.emit(resultEvent, { id, uri, version, verifier, geometry, claim });
      return { id, uri };
    },
  });
}
