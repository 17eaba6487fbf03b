import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { toHex } from "../../encoding/binary.ts";
import { alreadyIssued, unknownClaim } from "../../generated/action/errors.ts";
import type { Credential } from "../../generated/weft/action/v1/action_pb.ts";
import type { Keeper } from "./keeper.ts";
import { checkCredentialId } from "./kinds.ts";
import { credentials } from "./state.ts";

type Fields = Omit<Credential, "$typeName">;

/** Returns the credential as it is stored. */
export function addCredential(context: Context, keeper: Keeper, fields: Fields): Fields {
  const { credentialId, claim, height } = fields;
  checkCredentialId(credentialId);
  const subject = context.address(fields.subject, "subject");
  const issuer = context.address(fields.issuer, "issuer");
  if (!keeper.isAnchored(context, claim)) throw new ChainError(unknownClaim, toHex(claim.subarray(0, 64)));
  if (credentials.has(context, [subject, issuer, credentialId])) {
    throw new ChainError(alreadyIssued, `${credentialId} for ${fields.subject}`);
  }
  const credential = {
    issuer: context.bech32(issuer),
    subject: context.bech32(subject),
    actor: context.bech32(context.address(fields.actor, "actor")),
    credentialId,
    claim,
    height,
  };
  credentials.set(context, [subject, issuer, credentialId], credential);
  return credential;
}
