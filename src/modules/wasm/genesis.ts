import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Genesis, genesis } from "../../app/module.ts";
import type { Address } from "../../encoding/address.ts";
import { packAny } from "../../encoding/any.ts";
import { equalBytes, fromBinary, toBinary, toHex } from "../../encoding/binary.ts";
import type {
  Code,
  Contract,
  GenesisState_GenMsgs,
  Sequence,
} from "../../generated/cosmwasm/wasm/v1/genesis_pb.ts";
import {
  MsgExecuteContractSchema,
  MsgInstantiateContractSchema,
  MsgStoreCodeSchema,
} from "../../generated/cosmwasm/wasm/v1/tx_pb.ts";
import {
  AccessType,
  ContractCodeHistoryOperationType,
  type Model,
} from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { GenesisStateSchema } from "../../generated/lbm/wasm/v1/genesis_pb.ts";
import { duplicate, empty, exceedsLimit, invalid } from "../../generated/wasm/errors.ts";
import { GasMeter } from "../../store/gas.ts";
import { classicAddress } from "./addresses.ts";
import { bytecodeOf, isGzip, keepBytecode, markPinned, requireCode, unpack } from "./codes.ts";
import { wrapped } from "./errors.ts";
import { historyEntry, startHistory } from "./history.ts";
import { ceilings } from "./limits.ts";
import { deactivate } from "./proposals.ts";
import {
  codeIds,
  codes,
  contractAddressBytes,
  contractIds,
  contracts,
  history,
  inactive,
  params,
  pinned,
  storageOf,
} from "./state.ts";
import {
  checkAccess,
  checkAddress,
  checkCodeId,
  checkLabel,
  checkMessage,
  checkParams,
  tooLong,
} from "./validation.ts";
import type { Wasm } from "./wasm.ts";

const genesisMessageGas = 100_000_000;
const sequences = [codeIds, contractIds];
const defaultParams = {
  codeUploadAccess: { permission: AccessType.EVERYBODY },
  instantiateDefaultPermission: AccessType.EVERYBODY,
};

function each<Item>(field: string, items: readonly Item[], apply: (item: Item) => void): void {
  items.forEach((item, index) => {
    try {
      apply(item);
    } catch (error) {
      throw wrapped(error, `${field}[${index}]`);
    }
  });
}

export function importCode(context: Context, { codeId, codeInfo, codeBytes, pinned: isPinned }: Code): void {
  checkCodeId(codeId);
  if (!codeInfo) throw new ChainError(empty, "code info");
  if (codes.has(context, codeId)) throw new ChainError(duplicate, `code ${codeId}`);
  checkAddress(context, codeInfo.creator, "creator");
  checkAccess(context, codeInfo.instantiateConfig);
  const { maxCodeBytes } = ceilings;
  if (codeBytes.length > maxCodeBytes) throw new ChainError(exceedsLimit, tooLong(maxCodeBytes));
  const checksum = keepBytecode(context, isGzip(codeBytes) ? unpack(codeBytes, maxCodeBytes) : codeBytes);
  if (!equalBytes(checksum, codeInfo.codeHash)) {
    throw new ChainError(invalid, `code hashes not same: the code's is ${toHex(checksum)}`);
  }
  codes.set(context, codeId, codeInfo);
  if (isPinned) markPinned(context, codeId);
}

export function importContract(context: Context, given: Contract): void {
  const contract = checkAddress(context, given.contractAddress, "contract address");
  if (contract.length !== contractAddressBytes)
    throw new ChainError(invalid, "a contract's address has 32 bytes");
  if (contracts.has(context, contract))
    throw new ChainError(duplicate, `a contract is at ${given.contractAddress} already`);
  const info = given.contractInfo;
  if (!info) throw new ChainError(empty, "contract info");
  requireCode(context, info.codeId);
  checkLabel(info.label);
  if (info.admin) checkAddress(context, info.admin, "admin");
  const entries = [...given.contractCodeHistory];
  for (const { msg } of entries) checkMessage(msg);
  if (entries.length === 0) {
    entries.push(
      historyEntry(context, ContractCodeHistoryOperationType.GENESIS, info.codeId, fromBinary("{}")),
    );
  }
  if (entries[entries.length - 1].codeId !== info.codeId)
    throw new ChainError(invalid, "the history ends at another code");
  startHistory(context, contract, checkAddress(context, info.creator, "creator"), entries);
  contracts.set(context, contract, { ...info, created: info.created ?? entries[0].updated });
  importState(context, contract, given.contractState);
}

export function importState(context: Context, contract: Address, models: readonly Model[]): void {
  const storage = storageOf(context, contract);
  for (const { key, value } of models) {
    if (key.length === 0) throw new ChainError(empty, "a key of the contract's state");
    if (storage.has(toBinary(key))) throw new ChainError(duplicate, `key ${toHex(key)}`);
    storage.set(toBinary(key), value);
  }
}

function importSequence(context: Context, { idKey, value }: Sequence): void {
  const sequence = sequences.find(({ collection }) => collection.prefix === toBinary(idKey));
  if (!sequence) throw new ChainError(invalid, `no sequence has the key ${toHex(idKey)}`);
  if (sequence.get(context) !== undefined) throw new ChainError(duplicate, "sequence");
  if (value === 0n) throw new ChainError(invalid, "ids count from 1");
  sequence.set(context, value);
}

function checkSequences(context: Context): void {
  for (const codeId of codes.keys(context)) {
    if (codeId >= codeIds.peek(context))
      throw new ChainError(invalid, `the sequence lastCodeId must be above code id ${codeId}`);
    if (contracts.has(context, classicAddress(codeId, contractIds.peek(context)))) {
      throw new ChainError(
        invalid,
        `the sequence lastContractId is ${contractIds.peek(context)}, which is in use`,
      );
    }
  }
}

function runMessage(wasm: Wasm, context: Context, { sum }: GenesisState_GenMsgs): void {
  if (!sum.case) throw new ChainError(empty, "a message");
  const schema = {
    storeCode: MsgStoreCodeSchema,
    instantiateContract: MsgInstantiateContractSchema,
    executeContract: MsgExecuteContractSchema,
  }[sum.case];
  const sender = context.address(sum.value.sender, "sender");
  const metered = context.with({ gas: new GasMeter(genesisMessageGas) });
  const { dispatcher } = wasm.environment;
  dispatcher.dispatch(metered, packAny(schema, sum.value), sender);
}

export const createGenesis = (wasm: Wasm): Genesis =>
  genesis({
    schema: GenesisStateSchema,
    initial: () => ({ params: defaultParams }),
    import(context, state) {
      if (state.params) checkParams(context, state.params);
      params.set(context, state.params ?? defaultParams);
      each("codes", state.codes, (code) => importCode(context, code));
      each("contracts", state.contracts, (contract) => importContract(context, contract));
      each("sequences", state.sequences, (sequence) => importSequence(context, sequence));
      checkSequences(context);
      each("inactive_contract_addresses", state.inactiveContractAddresses, (text) =>
        deactivate(context, context.address(text)),
      );
    },
    complete: (context, state) =>
      each("gen_msgs", state.genMsgs, (message) => runMessage(wasm, context, message)),
    export: (context) => ({
      params: params.require(context),
      codes: Array.from(codes.entries(context), ([codeId, codeInfo]) => ({
        codeId,
        codeInfo,
        codeBytes: bytecodeOf(context, codeInfo),
        pinned: pinned.has(context, codeId),
      })),
      contracts: Array.from(contracts.entries(context), ([contract, contractInfo]) => ({
        contractAddress: context.bech32(contract),
        contractInfo,
        contractState: Array.from(storageOf(context, contract).iterate(), ([key, value]) => ({
          key: fromBinary(key),
          value,
        })),
        contractCodeHistory: [...history.values(context, { prefix: [contract] })],
      })),
      sequences: sequences.map((sequence) => ({
        idKey: fromBinary(sequence.collection.prefix),
        value: sequence.peek(context),
      })),
      inactiveContractAddresses: Array.from(inactive.keys(context), (contract) => context.bech32(contract)),
    }),
  });
