import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { unauthorized } from "../../generated/core/errors.ts";
import { ContractSchema } from "../../generated/cosmwasm/wasm/v1/genesis_pb.ts";
import type { MsgImportContract } from "../../generated/weft/wasm/v1/tx_pb.ts";
import { claimAccount } from "./accounts.ts";
import { programOf, requireCode } from "./codes.ts";
import { portsOf } from "./contracts.ts";
import { importCode, importContract, importState } from "./genesis.ts";
import { requireContract } from "./runtime.ts";
import { codeIds } from "./state.ts";
import type { Wasm } from "./wasm.ts";

function requireControls(context: Context): void {
  if (context.transaction?.unsigned && context.depth === 0) return;
  throw new ChainError(unauthorized, "only the controls of a development chain can import a contract");
}

/** Takes in another chain's contract, or a further part of its state. */
export function adopt(
  wasm: Wasm,
  metered: Context,
  { address, code, contractInfo, state }: MsgImportContract,
): object {
  requireControls(metered);
  const context = metered.unmetered();
  const contract = context.address(address);
  if (code && contractInfo) {
    const codeId = codeIds.next(context);
    importCode(context, { ...code, codeId });
    const ports = portsOf(context, contract, programOf(context, requireCode(context, codeId)));
    const info = { ...contractInfo, ...ports, codeId, created: undefined };
    importContract(context, create(ContractSchema, { contractAddress: address, contractInfo: info }));
    claimAccount(wasm, context, contract);
  }
  requireContract(context, contract);
  importState(context, contract, state);
  return {};
}
