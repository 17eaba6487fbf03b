import { readCoins } from "../../app/checks.ts";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import { contractPort } from "../../encoding/contract-port.ts";
import { invalidRequest } from "../../generated/core/errors.ts";
import {
  type CodeInfo,
  ContractCodeHistoryOperationType,
  type ContractInfo,
} from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { duplicate, executeFailed, instantiateFailed, migrationFailed } from "../../generated/wasm/errors.ts";
import {
  executeEvent,
  instantiateEvent,
  migrateEvent,
  sudoEvent,
  updateAdminEvent,
  updateLabelEvent,
} from "../../generated/wasm/events.ts";
import { encodeJson } from "../../vm/json.ts";
import type { Program } from "../../vm/program.ts";
import { type Actor, allows, requirePermission } from "./access.ts";
import { claimAccount, deposit } from "./accounts.ts";
import { classicAddress, labelledAddress, saltedAddress } from "./addresses.ts";
import { coinJson } from "./bank-answers.ts";
import { programOf, requireCode } from "./codes.ts";
import { wrapped } from "./errors.ts";
import { extendHistory, historyEntry, startHistory } from "./history.ts";
import { type Response, readResponse } from "./response.ts";
import { type ContractCall, callContract, load, loadContract, requireActive } from "./runtime.ts";
import { codes, contractIds, contracts } from "./state.ts";
import { handleResponse } from "./submessages.ts";
import type { Creation, Payment } from "./validation.ts";
import type { Wasm } from "./wasm.ts";

type Data = Uint8Array | undefined;

const ibcEntryPoints = [
  "channel_open",
  "channel_connect",
  "channel_close",
  "packet_receive",
  "packet_ack",
  "packet_timeout",
];

export function portsOf(
  context: Context,
  contract: Address,
  program: Program,
): { ibcPortId: string; ibc2PortId: string } {
  const text = context.bech32(contract);
  return {
    ibcPortId: ibcEntryPoints.every((name) => program.exports.has(`ibc_${name}`)) ? contractPort(text) : "",
    ibc2PortId: `wasm2${text.slice(context.scope.addresses.prefix.length)}`,
  };
}

const infoJson = (context: Context, sender: Address, funds: Coins): Uint8Array =>
  encodeJson({ sender: context.bech32(sender), funds: funds.map(coinJson) });

const respond = (wasm: Wasm, context: Context, call: Omit<ContractCall<Response>, "read">): Response =>
  callContract(wasm, context, { ...call, read: (ok) => readResponse(wasm, ok) });

/** Handles a response with the standing that its messages inherit. wasmd wraps these errors, but not execute's. */
function dispatch(
  wasm: Wasm,
  context: Context,
  contract: Address,
  response: Response,
  standing: Wasm["nesting"]["standing"],
): Data {
  const before = wasm.nesting.standing;
  wasm.nesting.standing = standing;
  try {
    return handleResponse(wasm, context, contract, response);
  } catch (error) {
    throw wrapped(error, "dispatch");
  } finally {
    wasm.nesting.standing = before;
  }
}

export interface Instantiation extends Creation {
  readonly codeId: bigint;
  readonly salt?: Uint8Array;
  readonly fixMsg?: boolean;
}

function newAddress(
  wasm: Wasm,
  context: Context,
  creator: Address,
  { codeHash }: CodeInfo,
  request: Instantiation,
): Address {
  if (request.salt)
    return saltedAddress(codeHash, creator, request.salt, request.fixMsg ? request.msg : new Uint8Array());
  if (wasm.options.addresses === "label") return labelledAddress(codeHash, creator, request.label);
  // A contract imported from another chain may have taken a later address.
  for (;;) {
    const address = classicAddress(request.codeId, contractIds.next(context));
    if (!contracts.has(context.unmetered(), address)) return address;
  }
}

export function instantiate(
  wasm: Wasm,
  context: Context,
  actor: Actor,
  request: Instantiation,
): { address: string; data: Data } {
  const { codeId, msg, label } = request;
  const code = requireCode(context, codeId);
  const program = load(context, codeId, code);
  const isAllowed = actor.standing === "delegate" || allows(context, code.instantiateConfig, actor.address);
  requirePermission(actor, isAllowed, "can not instantiate");
  const contract = newAddress(wasm, context, actor.address, code, request);
  const address = context.bech32(contract);
  if (contracts.has(context, contract)) {
    throw new ChainError(
      duplicate,
      `a contract is at ${address} already: try another ${request.salt ? "salt" : "label"}`,
    );
  }
  claimAccount(wasm, context, contract);
  const funds = readCoins(request.funds);
  deposit(wasm, context, actor.address, contract, funds);
  const parameters = [infoJson(context, actor.address, funds), msg];
  const response = respond(wasm, context, {
    contract,
    program,
    entryPoint: "instantiate",
    parameters,
    failure: instantiateFailed,
  });

  const entry = historyEntry(context, ContractCodeHistoryOperationType.INIT, codeId, msg);
  startHistory(context, contract, actor.address, [entry]);
  contracts.set(context, contract, {
    codeId,
    creator: context.bech32(actor.address),
    admin: request.admin && context.bech32(context.address(request.admin, "admin")),
    label,
    created: entry.updated,
    ...portsOf(context, contract, program),
  });
  context.emit(instantiateEvent, { _contract_address: address, code_id: codeId });
  const standing = actor.standing === "ordinary" ? "ordinary" : "delegate";
  return { address, data: dispatch(wasm, context, contract, response, standing) };
}

export function execute(
  wasm: Wasm,
  context: Context,
  sender: Address,
  contract: Address,
  payment: Payment,
): Data {
  requireActive(context, contract);
  const program = loadContract(context, contract);
  const funds = readCoins(payment.funds);
  deposit(wasm, context, sender, contract, funds);
  const parameters = [infoJson(context, sender, funds), payment.msg];
  const response = respond(wasm, context, {
    contract,
    program,
    entryPoint: "execute",
    parameters,
    failure: executeFailed,
  });
  context.emit(executeEvent, { _contract_address: context.bech32(contract) });
  return handleResponse(wasm, context, contract, response);
}

export function sudo(wasm: Wasm, context: Context, contract: Address, message: Uint8Array): Data {
  const program = loadContract(context, contract);
  const response = respond(wasm, context, {
    contract,
    program,
    entryPoint: "sudo",
    parameters: [message],
    failure: executeFailed,
  });
  context.emit(sudoEvent, { _contract_address: context.bech32(contract) });
  return dispatch(wasm, context, contract, response, wasm.nesting.standing);
}

function requireAdmin(
  context: Context,
  actor: Actor,
  contract: Address,
  refusal: string,
): Readonly<ContractInfo> {
  requireActive(context, contract);
  const info = contracts.get(context, contract);
  if (!info) throw new ChainError(invalidRequest, "unknown contract");
  requirePermission(actor, info.admin !== "" && context.address(info.admin) === actor.address, refusal);
  return info;
}

export function migrate(
  wasm: Wasm,
  context: Context,
  actor: Actor,
  contract: Address,
  codeId: bigint,
  message: Uint8Array,
): Data {
  const info = requireAdmin(context, actor, contract, "can not migrate");
  const code = codes.get(context, codeId);
  if (!code) throw new ChainError(invalidRequest, "unknown code");
  const isAllowed = actor.standing === "delegate" || allows(context, code.instantiateConfig, actor.address);
  requirePermission(actor, isAllowed, "to use new code");
  const program = programOf(context, code);
  const ports = portsOf(context, contract, program);
  if (info.ibcPortId && !ports.ibcPortId) throw new ChainError(migrationFailed, "requires ibc callbacks");

  const oldVersion = programOf(context, requireCode(context, info.codeId)).migrateVersion;
  let response: Response | undefined;
  if (oldVersion === undefined || oldVersion !== program.migrateVersion) {
    load(context, codeId, code);
    const details = encodeJson({
      sender: context.bech32(actor.address),
      old_migrate_version: oldVersion ?? null,
    });
    const parameters = [message, details];
    response = respond(wasm, context, {
      contract,
      program,
      entryPoint: "migrate",
      parameters,
      failure: migrationFailed,
    });
  }
  extendHistory(
    context,
    contract,
    historyEntry(context, ContractCodeHistoryOperationType.MIGRATE, codeId, message),
  );
  contracts.set(context, contract, { ...info, ...ports, codeId });
  context.emit(migrateEvent, { code_id: codeId, _contract_address: context.bech32(contract) });
  const standing = actor.standing === "delegate" ? "delegate" : "ordinary";
  return response && dispatch(wasm, context, contract, response, standing);
}

/** An empty `newAdmin` clears the admin. */
export function setAdmin(context: Context, actor: Actor, contract: Address, newAdmin: string): void {
  const info = requireAdmin(context, actor, contract, "can not modify contract");
  const admin = newAdmin && context.bech32(context.address(newAdmin, "new admin"));
  contracts.set(context, contract, { ...info, admin });
  context.emit(updateAdminEvent, { _contract_address: context.bech32(contract), new_admin_address: admin });
}

export function setLabel(context: Context, actor: Actor, contract: Address, label: string): void {
  const info = requireAdmin(context, actor, contract, "can not modify contract");
  contracts.set(context, contract, { ...info, label });
  context.emit(updateLabelEvent, { _contract_address: context.bech32(contract), new_label: label });
}
