import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { fromBinary, prefixEnd, toBinary, toHex } from "../../encoding/binary.ts";
import { invalidRequest } from "../../generated/core/errors.ts";
import { empty, queriesTooDeep, queryFailed } from "../../generated/wasm/errors.ts";
import { type Fields, MalformedJson, readBytes, readOptional, readText, readUint64 } from "../../vm/json.ts";
import { requireCode } from "./codes.ts";
import type { Answer } from "./contract-queries.ts";
import { callContract, loadContract, requireContract } from "./runtime.ts";
import { contractState, pinned, state, storageOf } from "./state.ts";
import { checkMessage } from "./validation.ts";
import type { Wasm } from "./wasm.ts";

const maxQueryDepth = 10;

export function querySmart(wasm: Wasm, context: Context, contract: Address, message: Uint8Array): Uint8Array {
  if (wasm.nesting.queries === maxQueryDepth) throw new ChainError(queriesTooDeep);
  wasm.nesting.queries++;
  try {
    return callContract(wasm, context, {
      contract,
      program: loadContract(context, contract),
      entryPoint: "query",
      parameters: [message],
      failure: queryFailed,
      read: readBytes,
    });
  } finally {
    wasm.nesting.queries--;
  }
}

const contractIn = (context: Context, body: Fields): Address => context.address(readText(body.contract_addr));

export const wasmAnswers: Record<string, Answer> = {
  smart(context, body, wasm) {
    const contract = contractIn(context, body);
    const message = readBytes(body.msg);
    checkMessage(message);
    return querySmart(wasm, context, contract, message);
  },
  raw: (context, body) =>
    storageOf(context, contractIn(context, body)).get(toBinary(readBytes(body.key))) ?? new Uint8Array(),
  contract_info(context, body) {
    const info = requireContract(context, contractIn(context, body));
    return {
      code_id: info.codeId,
      creator: info.creator,
      admin: info.admin || undefined,
      pinned: pinned.has(context, info.codeId),
      ibc_port: info.ibcPortId || undefined,
      ibc2_port: info.ibc2PortId || undefined,
    };
  },
  code_info(context, body) {
    const id = readUint64(body.code_id);
    if (id === 0n) throw new ChainError(empty, "code id");
    const { creator, codeHash } = requireCode(context, id);
    return { code_id: id, creator, checksum: toHex(codeHash) };
  },
  raw_range(context, body) {
    const prefix = contractState.prefix + contractIn(context, body);
    const bound = (json: unknown) => readOptional(json, (text) => prefix + toBinary(readBytes(text)));
    const limit = Number(readUint64(body.limit));
    if (limit > 0xffff) throw new MalformedJson("a limit is above 65535");
    const order = readText(body.order);
    if (order !== "ascending" && order !== "descending")
      throw new ChainError(invalidRequest, `unknown order ${order}`);
    const range = {
      start: bound(body.start) ?? prefix,
      end: bound(body.end) ?? prefixEnd(prefix),
      reverse: order === "descending",
    };
    const data: Uint8Array[][] = [];
    for (const [storeKey, value] of context.store(state).iterate(range)) {
      const key = fromBinary(storeKey.slice(prefix.length));
      if (data.length === limit) return { data, next_key: key };
      data.push([key, value]);
    }
    return { data, next_key: null };
  },
};
