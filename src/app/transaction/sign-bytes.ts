import { create, type JsonObject, type Registry } from "@bufbuild/protobuf";
import { aminoJson, canonicalJson } from "../../encoding/amino-json.ts";
import { toUtf8 } from "../../encoding/binary.ts";
import { encodeMessage } from "../../encoding/encode-message.ts";
import { UserError } from "../../encoding/user-error.ts";
import { type Fee, SignDocSchema, type TxBody } from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { AminoSignDocSchema } from "../../generated/weft/tx/v1/tx_pb.ts";

/** What a signature covers beside the transaction. */
export interface SignerData {
  readonly chainId: string;
  readonly accountNumber: bigint;
  readonly sequence: bigint;
}

export function directSignBytes(
  { bodyBytes, authInfoBytes }: { bodyBytes: Uint8Array; authInfoBytes: Uint8Array },
  { chainId, accountNumber }: SignerData,
): Uint8Array {
  return encodeMessage(SignDocSchema, { bodyBytes, authInfoBytes, chainId, accountNumber });
}

/** Writes what all signers share once, as that is slow for a large transaction. */
export function aminoDocument(
  body: TxBody,
  fee: Fee,
  registry: Registry,
): (signer: SignerData) => Uint8Array {
  if (body.extensionOptions.length > 0 || body.nonCriticalExtensionOptions.length > 0) {
    throw new UserError("amino JSON cannot sign extension options, such as non-atomic: sign in direct mode");
  }
  const document = create(AminoSignDocSchema, {
    timeoutHeight: body.timeoutHeight,
    memo: body.memo,
    fee: { amount: fee.amount, gas: fee.gasLimit, payer: fee.payer, granter: fee.granter },
    msgs: body.messages,
    unordered: body.unordered,
    timeoutTimestamp: body.timeoutTimestamp,
  });
  const members = Object.entries(aminoJson(AminoSignDocSchema, document, registry) as JsonObject);
  const shared = new Map(members.map(([key, value]) => [key, canonicalJson(value, 1)]));
  return ({ chainId, accountNumber, sequence }) => {
    const own = { account_number: `${accountNumber}`, chain_id: chainId, sequence: `${sequence}` };
    for (const [key, value] of Object.entries(own)) shared.set(key, canonicalJson(value));
    const keys = [...shared.keys()].sort();
    return toUtf8(`{${keys.map((key) => `"${key}":${shared.get(key)}`).join(",")}}`);
  };
}

export const aminoSignBytes = (body: TxBody, fee: Fee, signer: SignerData, registry: Registry): Uint8Array =>
  aminoDocument(body, fee, registry)(signer);
