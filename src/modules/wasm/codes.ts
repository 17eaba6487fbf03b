import { gunzipSync } from "node:zlib";
import type { Context } from "../../app/context.ts";
import { ChainError, isFatal } from "../../app/errors.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { toBinary, toHex } from "../../encoding/binary.ts";
import type { AccessConfig, CodeInfo } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { createFailed } from "../../generated/wasm/errors.ts";
import { pinEvent, storeCodeEvent, unpinEvent, updateAccessEvent } from "../../generated/wasm/events.ts";
import { HostFault } from "../../store/types.ts";
import { ProgramCache } from "../../vm/cache.ts";
import { InvalidCode } from "../../vm/errors.ts";
import { checkUpload, compile, type Program } from "../../vm/program.ts";
import {
  type Actor,
  accessFor,
  accessNames,
  allows,
  isNoWider,
  isSubset,
  listed,
  requirePermission,
} from "./access.ts";
import { Missing } from "./errors.ts";
import { chargeRuntime, price } from "./gas.ts";
import { uploadLimits } from "./limits.ts";
import { bytecodes, codeIds, codes, params, pinned } from "./state.ts";
import { fitsInTransaction } from "./transaction.ts";
import { tooLong, type Upload } from "./validation.ts";
import type { Wasm } from "./wasm.ts";

const capabilities = ["iterator", "staking", "stargate"].concat(
  ["1_1", "1_2", "1_3", "1_4", "2_0", "2_1", "2_2"].map((version) => `cosmwasm_${version}`),
);

/** Shared by the chains of one process: a checksum means the same program on all of them. */
const programs = new ProgramCache();

export const isGzip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 0x08;

export function requireCode(context: Context, id: bigint): Readonly<CodeInfo> {
  const code = codes.get(context, id);
  if (!code) throw Missing.code(id);
  return code;
}

export function bytecodeOf(context: Context, { codeHash }: CodeInfo): Uint8Array {
  const bytecode = bytecodes.get(context.unmetered(), codeHash);
  if (!bytecode) throw new HostFault(`the store lacks the bytecode ${toHex(codeHash)}`);
  return bytecode;
}

export function programOf(context: Context, code: CodeInfo, isPinned = false): Program {
  const checksum = toBinary(code.codeHash);
  const program = programs.get(checksum, () => compile(bytecodeOf(context, code)));
  if (!isPinned && !fitsInTransaction(context, checksum, program.footprint)) {
    context.gas.consume(program.codeBytes * price.compileByte, "Compiling CosmWasm module");
  }
  // Anyone can simulate a pin.
  if (isPinned && context.mode !== "simulate") programs.pin(checksum, program);
  return program;
}

export function unpack(bytes: Uint8Array, maxCodeBytes: number): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: maxCodeBytes });
  } catch (error) {
    const { code } = error as { code?: string };
    if (code === "ERR_BUFFER_TOO_LARGE")
      throw new ChainError(createFailed, `unpacked, ${tooLong(maxCodeBytes)}`);
    if (code === "Z_MEM_ERROR" || isFatal(error)) throw new HostFault("cannot unpack code", { cause: error });
    throw new ChainError(createFailed, "the gzip archive is damaged or cut short");
  }
}

/** Compiles and stores bytecode that passes `check`, and returns its checksum. */
export function keepBytecode(context: Context, bytecode: Uint8Array, check?: () => void): Uint8Array {
  const checksum = sha256(bytecode);
  try {
    check?.();
    programs.get(toBinary(checksum), () => compile(Uint8Array.from(bytecode)));
  } catch (error) {
    throw error instanceof InvalidCode ? new ChainError(createFailed, error.message) : error;
  }
  const free = context.unmetered();
  if (!bytecodes.has(free, checksum)) bytecodes.set(free, checksum, bytecode);
  return checksum;
}

export function storeCode(
  wasm: Wasm,
  context: Context,
  actor: Actor,
  { wasmByteCode, instantiatePermission }: Upload,
): { codeId: bigint; checksum: Uint8Array } {
  const creator = context.bech32(actor.address);
  const usual = accessFor(params.require(context).instantiateDefaultPermission, creator);
  const instantiateConfig = instantiatePermission ?? usual;
  // wasmd reads, and charges for, the parameters twice.
  const settings = params.require(context);
  requirePermission(actor, allows(context, settings.codeUploadAccess, actor.address), "can not create code");
  requirePermission(
    actor,
    isSubset(context, instantiateConfig, usual),
    "can not create code that more senders may instantiate than the chain's default allows",
  );

  const limits = uploadLimits(settings);
  let bytecode = wasmByteCode;
  if (isGzip(bytecode)) {
    context.gas.consume(
      Math.floor((bytecode.length * price.hundredGzipBytes) / 100),
      "Uncompress gzip bytecode",
    );
    bytecode = unpack(bytecode, limits.maxCodeBytes);
  }
  chargeRuntime(context, bytecode.length * price.compileByte);
  const rules = { limits, capabilities: [...capabilities, ...(wasm.options.capabilities ?? [])] };
  const checksum = keepBytecode(context, bytecode, () => checkUpload(bytecode, rules));

  const codeId = codeIds.next(context);
  codes.set(context, codeId, { codeHash: checksum, creator, instantiateConfig });
  context.emit(storeCodeEvent, { code_checksum: toHex(checksum), code_id: codeId });
  return { codeId, checksum };
}

export function setCodeAccess(context: Context, actor: Actor, id: bigint, config: AccessConfig): void {
  const code = requireCode(context, id);
  const fits = isNoWider(config.permission, params.require(context).instantiateDefaultPermission);
  const isCreator = context.address(code.creator) === actor.address;
  requirePermission(actor, fits && isCreator, "can not modify code access config");
  codes.set(context, id, { ...code, instantiateConfig: config });
  context.emit(updateAccessEvent, {
    code_permission: accessNames[config.permission],
    code_id: id,
    authorized_addresses: listed(config).join(",") || undefined,
  });
}

export const markPinned = (context: Context, id: bigint): void => pinned.set(context, id, Uint8Array.of(1));

export function setPinned(context: Context, ids: readonly bigint[], isPinned: boolean): void {
  for (const id of ids) {
    const code = requireCode(context, id);
    context.gas.consume(price.pin, "Loading CosmWasm module: pin code");
    if (isPinned) markPinned(context, id);
    else {
      pinned.delete(context, id);
      programs.unpin(toBinary(code.codeHash));
    }
    context.emit(isPinned ? pinEvent : unpinEvent, { code_id: id });
  }
}
