import { type DescMessage, fromBinary, type MessageShape } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError, isFatal } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { typeUrlOf } from "../../encoding/any.ts";
import { equalBytes, toHex } from "../../encoding/binary.ts";
import { txDecode, unknownRequest } from "../../generated/core/errors.ts";
import * as legacy from "../../generated/cosmwasm/wasm/v1/proposal_legacy_pb.ts";
import {
  ActivateContractProposalSchema,
  DeactivateContractProposalSchema,
} from "../../generated/lbm/wasm/v1/proposal_pb.ts";
import { accountExists, duplicate, empty, invalid, notFound } from "../../generated/wasm/errors.ts";
import { activateEvent, deactivateEvent, proposalResultEvent } from "../../generated/wasm/events.ts";
import type { MsgExecuteProposal } from "../../generated/weft/wasm/v1/tx_pb.ts";
import type { Actor } from "./access.ts";
import { setCodeAccess, setPinned, storeCode } from "./codes.ts";
import { execute, type Instantiation, instantiate, migrate, setAdmin, sudo } from "./contracts.ts";
import { contractOf, validators } from "./msgs.ts";
import { contracts, inactive } from "./state.ts";
import {
  checkAccess,
  checkAddress,
  checkCodeIds,
  checkPayment,
  checkProvenance,
  checkUploadForm,
  type Provenance,
  type Upload,
} from "./validation.ts";
import type { Wasm } from "./wasm.ts";

type Handler = (wasm: Wasm, context: Context, content: Uint8Array, authority: Address) => void;

function handler<Schema extends DescMessage>(
  schema: Schema,
  handle: (wasm: Wasm, context: Context, proposal: MessageShape<Schema>, authority: Actor) => void,
): [string, Handler] {
  return [
    typeUrlOf(schema),
    (wasm, context, content, address) =>
      handle(wasm, context, readProposal(schema, content), { address, standing: "authority" }),
  ];
}

function readProposal<Schema extends DescMessage>(schema: Schema, content: Uint8Array): MessageShape<Schema> {
  let proposal: MessageShape<Schema>;
  try {
    proposal = fromBinary(schema, content);
  } catch (error) {
    throw isFatal(error) ? error : new ChainError(txDecode, `the content is no ${schema.typeName}`);
  }
  const { title, description } = proposal as { title?: string; description?: string };
  if (!title?.trim() || !description?.trim())
    throw new ChainError(empty, "a proposal's title or description");
  return proposal;
}

const runner = (context: Context, { runAs }: { runAs: string }): Actor => ({
  address: checkAddress(context, runAs, "run as"),
  standing: "authority",
});

const report = (context: Context, data: Uint8Array = new Uint8Array()): void =>
  context.emit(proposalResultEvent, { result: toHex(data) });

function store(
  wasm: Wasm,
  context: Context,
  proposal: Upload & Provenance & { runAs: string; unpinCode: boolean },
): bigint {
  checkUploadForm(context, proposal);
  checkProvenance(proposal);
  const { codeId, checksum } = storeCode(wasm, context, runner(context, proposal), proposal);
  if (proposal.codeHash.length > 0 && !equalBytes(proposal.codeHash, checksum)) {
    throw new ChainError(invalid, `code-hash mismatch: the code's checksum is ${toHex(checksum)}`);
  }
  if (!proposal.unpinCode) setPinned(context, [codeId], true);
  return codeId;
}

function start(wasm: Wasm, context: Context, proposal: Instantiation & { runAs: string }): void {
  validators.instantiateContract(context, proposal);
  report(context, instantiate(wasm, context, runner(context, proposal), proposal).data);
}

function pin(context: Context, { codeIds }: { codeIds: bigint[] }, isPinned: boolean): void {
  checkCodeIds(codeIds);
  setPinned(context, codeIds, isPinned);
}

const handlers = new Map<string, Handler>([
  handler(legacy.StoreCodeProposalSchema, store),
  handler(legacy.InstantiateContractProposalSchema, start),
  handler(legacy.InstantiateContract2ProposalSchema, (wasm, context, proposal) => {
    validators.instantiateContract2(context, proposal);
    start(wasm, context, proposal);
  }),
  handler(legacy.StoreAndInstantiateContractProposalSchema, (wasm, context, proposal) =>
    start(wasm, context, { ...proposal, codeId: store(wasm, context, proposal) }),
  ),
  handler(legacy.MigrateContractProposalSchema, (wasm, context, proposal) => {
    validators.migrateContract(context, proposal);
    const address = contractOf(context, proposal);
    // On wasmd, such a migration names the contract itself as its sender.
    report(
      context,
      migrate(wasm, context, { address, standing: "authority" }, address, proposal.codeId, proposal.msg),
    );
  }),
  handler(legacy.SudoContractProposalSchema, (wasm, context, proposal) => {
    validators.sudoContract(context, proposal);
    report(context, sudo(wasm, context, contractOf(context, proposal), proposal.msg));
  }),
  handler(legacy.ExecuteContractProposalSchema, (wasm, context, proposal) => {
    checkPayment(proposal);
    report(
      context,
      execute(wasm, context, runner(context, proposal).address, contractOf(context, proposal), proposal),
    );
  }),
  handler(legacy.UpdateAdminProposalSchema, (_wasm, context, proposal, authority) => {
    checkAddress(context, proposal.newAdmin, "new admin");
    setAdmin(context, authority, contractOf(context, proposal), proposal.newAdmin);
  }),
  handler(legacy.ClearAdminProposalSchema, (_wasm, context, proposal, authority) =>
    setAdmin(context, authority, contractOf(context, proposal), ""),
  ),
  handler(legacy.PinCodesProposalSchema, (_wasm, context, proposal) => pin(context, proposal, true)),
  handler(legacy.UnpinCodesProposalSchema, (_wasm, context, proposal) => pin(context, proposal, false)),
  handler(
    legacy.UpdateInstantiateConfigProposalSchema,
    (_wasm, context, { accessConfigUpdates }, authority) => {
      if (accessConfigUpdates.length === 0) throw new ChainError(empty, "code updates");
      const ids = new Set(accessConfigUpdates.map(({ codeId }) => codeId));
      if (ids.size < accessConfigUpdates.length) throw new ChainError(duplicate, "a code is named twice");
      for (const { codeId, instantiatePermission } of accessConfigUpdates) {
        checkAccess(context, instantiatePermission);
        setCodeAccess(context, authority, codeId, instantiatePermission);
      }
    },
  ),
  handler(DeactivateContractProposalSchema, (_wasm, context, proposal) => {
    const contract = contractOf(context, proposal);
    deactivate(context, contract);
    context.emit(deactivateEvent, { contract: JSON.stringify(context.bech32(contract)) });
  }),
  handler(ActivateContractProposalSchema, (_wasm, context, proposal) => {
    const contract = contractOf(context, proposal);
    if (!inactive.has(context, contract))
      throw new ChainError(notFound, `no inactive contract ${proposal.contract}`);
    inactive.delete(context, contract);
    context.emit(activateEvent, { contract: JSON.stringify(context.bech32(contract)) });
  }),
]);

export function deactivate(context: Context, contract: Address): void {
  const text = context.bech32(contract);
  if (inactive.has(context, contract))
    throw new ChainError(accountExists, `already inactivate contract ${text}`);
  if (!contracts.has(context, contract)) throw new ChainError(invalid, `no contract ${text}`);
  inactive.set(context, contract, contract);
}

export function executeProposal(
  wasm: Wasm,
  context: Context,
  { authority, content }: MsgExecuteProposal,
): object {
  wasm.environment.requireAuthority(context, authority);
  const handle = content && handlers.get(content.typeUrl);
  if (!handle) throw new ChainError(unknownRequest, `"${content?.typeUrl ?? ""}" is no wasm proposal`);
  handle(wasm, context, content.value, context.address(authority));
  return {};
}
