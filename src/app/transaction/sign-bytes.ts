import { create, type Registry } from "@bufbuild/protobuf";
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

export function aminoSignBytes(body: TxBody, fee: Fee, signer: SignerData, registry: Registry): Uint8Array {
  if (body.extensionOptions.length > 0 || body.nonCriticalExtensionOptions.length > 0) {
    throw new UserError("amino JSON cannot sign extension options, such as non-atomic: sign in direct mode");
  }
  const document = create(AminoSignDocSchema, {
    chainId: signer.chainId,
    accountNumber: signer.accountNumber,
    sequence: signer.sequence,
    timeoutHeight: body.timeoutHeight,
    memo: body.memo,
    fee: { amount: fee.amount, gas: fee.gasLimit, payer: fee.payer, granter: fee.granter },
    msgs: body.messages,
    unordered: body.unordered,
    timeoutTimestamp: body.timeoutTimestamp,
  });
  return toUtf8(canonicalJson(aminoJson(AminoSignDocSchema, document, registry)));
}
