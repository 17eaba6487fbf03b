import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { type Implementation, implement, type Validators } from "../../app/service.ts";
import { Msg } from "../../generated/cosmwasm/wasm/v1/tx_pb.ts";
import { AccessType } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { Msg as FinschiaMsg } from "../../generated/lbm/wasm/v1/tx_pb.ts";
import { invalid } from "../../generated/wasm/errors.ts";
import { setCodeAccess, setPinned, storeCode } from "./codes.ts";
import { execute, instantiate, migrate, setAdmin, setLabel, sudo } from "./contracts.ts";
import { params } from "./state.ts";
import {
  type Creation,
  checkAccess,
  checkAddress,
  checkAddresses,
  checkCodeId,
  checkCodeIds,
  checkCreation,
  checkLabel,
  checkMessage,
  checkParams,
  checkPayment,
  checkProvenance,
  checkSalt,
  checkUploadForm,
  type Upload,
} from "./validation.ts";
import { actorOf, type Wasm } from "./wasm.ts";

export const contractOf = (context: Context, message: { contract: string }) =>
  checkAddress(context, message.contract, "contract");

export const validators = {
  storeCode: checkUploadForm,
  instantiateContract(context, message: Creation & { codeId: bigint }) {
    checkCodeId(message.codeId);
    checkCreation(context, message);
  },
  instantiateContract2(context, message: Creation & { codeId: bigint; salt: Uint8Array }) {
    checkCodeId(message.codeId);
    checkCreation(context, message);
    checkSalt(message.salt);
  },
  executeContract(context, message) {
    contractOf(context, message);
    checkPayment(message);
  },
  migrateContract(context, message: { codeId: bigint; contract: string; msg: Uint8Array }) {
    checkCodeId(message.codeId);
    contractOf(context, message);
    checkMessage(message.msg);
  },
  updateAdmin(context, message) {
    contractOf(context, message);
    if (checkAddress(context, message.newAdmin, "new admin") === context.address(message.sender)) {
      throw new ChainError(invalid, "new admin is the same as the old");
    }
  },
  clearAdmin: contractOf,
  updateContractLabel(context, message) {
    checkLabel(message.newLabel);
    contractOf(context, message);
  },
  updateInstantiateConfig(context, message) {
    checkCodeId(message.codeId);
    checkAccess(context, message.newInstantiatePermission);
  },
  storeAndInstantiateContract(context, message) {
    checkStoreAndInstantiate(context, message);
    checkProvenance(message);
  },
  storeAndMigrateContract(context, message) {
    contractOf(context, message);
    checkMessage(message.msg);
    checkUploadForm(context, message);
  },
  sudoContract(context, message: { contract: string; msg: Uint8Array }) {
    contractOf(context, message);
    checkMessage(message.msg);
  },
  pinCodes: (_context, message) => checkCodeIds(message.codeIds),
  unpinCodes: (_context, message) => checkCodeIds(message.codeIds),
  updateParams: (context, message) => checkParams(context, message.params),
  addCodeUploadParamsAddresses: (context, message) => checkAddresses(context, message.addresses),
  removeCodeUploadParamsAddresses: (context, message) => checkAddresses(context, message.addresses),
} satisfies Validators<typeof Msg>;

function checkStoreAndInstantiate(context: Context, message: Upload & Creation): void {
  checkCreation(context, message);
  checkUploadForm(context, message);
}

function editUploaders(context: Context, edit: (addresses: string[]) => string[]): object {
  const current = params.require(context);
  const access = current.codeUploadAccess;
  if (access?.permission !== AccessType.ANY_OF_ADDRESSES)
    throw new ChainError(invalid, "upload access is not a list");
  const addresses = edit(access.addresses.map((text) => text.toLowerCase()));
  // An empty or overlong list could not be imported from an export.
  checkAddresses(context, addresses);
  params.set(context, { ...current, codeUploadAccess: { ...access, addresses } });
  return {};
}

export function createMsgs(wasm: Wasm): Implementation[] {
  const { requireAuthority } = wasm.environment;
  const sender = (context: Context, message: { sender: string }) => actorOf(wasm, context, message.sender);

  function storeAndInstantiate(context: Context, signer: string, message: Upload & Creation) {
    const actor = actorOf(wasm, context, signer);
    const { codeId } = storeCode(wasm, context, actor, message);
    return { codeId, ...instantiate(wasm, context, actor, { ...message, codeId }) };
  }

  const standard = implement(
    Msg,
    {
      storeCode: (context, message) => storeCode(wasm, context, sender(context, message), message),
      instantiateContract: (context, message) =>
        instantiate(wasm, context, sender(context, message), message),
      instantiateContract2: (context, message) =>
        instantiate(wasm, context, sender(context, message), message),
      executeContract: (context, message) => ({
        data: execute(wasm, context, context.address(message.sender), contractOf(context, message), message),
      }),
      migrateContract: (context, message) => ({
        data: migrate(
          wasm,
          context,
          sender(context, message),
          contractOf(context, message),
          message.codeId,
          message.msg,
        ),
      }),
      updateAdmin(context, message) {
        setAdmin(context, sender(context, message), contractOf(context, message), message.newAdmin);
        return {};
      },
      clearAdmin(context, message) {
        setAdmin(context, sender(context, message), contractOf(context, message), "");
        return {};
      },
      updateContractLabel(context, message) {
        setLabel(context, sender(context, message), contractOf(context, message), message.newLabel);
        return {};
      },
      updateInstantiateConfig(context, message) {
        checkAccess(context, message.newInstantiatePermission);
        setCodeAccess(context, sender(context, message), message.codeId, message.newInstantiatePermission);
        return {};
      },
      storeAndInstantiateContract: (context, message) =>
        storeAndInstantiate(context, message.authority, message),
      storeAndMigrateContract(context, message) {
        const actor = actorOf(wasm, context, message.authority);
        const stored = storeCode(wasm, context, actor, message);
        return {
          ...stored,
          data: migrate(wasm, context, actor, contractOf(context, message), stored.codeId, message.msg),
        };
      },
      sudoContract(context, message) {
        requireAuthority(context, message.authority);
        return { data: sudo(wasm, context, contractOf(context, message), message.msg) };
      },
      pinCodes(context, message) {
        requireAuthority(context, message.authority);
        setPinned(context, message.codeIds, true);
        return {};
      },
      unpinCodes(context, message) {
        requireAuthority(context, message.authority);
        setPinned(context, message.codeIds, false);
        return {};
      },
      updateParams(context, message) {
        requireAuthority(context, message.authority);
        checkParams(context, message.params);
        params.set(context, message.params);
        return {};
      },
      addCodeUploadParamsAddresses(context, message) {
        requireAuthority(context, message.authority);
        const added = message.addresses.map((text) => text.toLowerCase());
        return editUploaders(context, (addresses) => [...new Set([...addresses, ...added])]);
      },
      removeCodeUploadParamsAddresses(context, message) {
        requireAuthority(context, message.authority);
        const removed = message.addresses.map((text) => text.toLowerCase());
        return editUploaders(context, (addresses) => addresses.filter((text) => !removed.includes(text)));
      },
    },
    validators,
  );
  const finschia = implement(
    FinschiaMsg,
    {
      storeCodeAndInstantiateContract: (context, message) =>
        storeAndInstantiate(context, message.sender, message),
    },
    { storeCodeAndInstantiateContract: checkStoreAndInstantiate },
  );
  return [standard, finschia];
}
