// `weft dev import-contract`. See specs/node/traces.md.
import { gzipSync } from "node:zlib";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { type Connection, connect, QueryRefusal } from "../../client/connection.ts";
import { devControls } from "../../client/dev-controls.ts";
import { decodeBech32, encodeBech32 } from "../../encoding/address.ts";
import { packAny } from "../../encoding/any.ts";
import { UserError } from "../../encoding/user-error.ts";
import { Query } from "../../generated/cosmwasm/wasm/v1/query_pb.ts";
import { AccessType, type Model } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { MsgImportContractSchema } from "../../generated/weft/wasm/v1/tx_pb.ts";
import { naming, parseOptionalInteger } from "../arguments.ts";
import { printNote } from "../output.ts";
import type { Session } from "../session.ts";
import { requireDevelopment } from "./development.ts";

/** In base64, a part still fits the RPC's default limit on a request. */
const partBytes = 400_000;

async function* stateInParts(source: Connection, address: string, height: bigint): AsyncGenerator<Model[]> {
  let part: Model[] = [];
  let bytes = 0;
  let key: Uint8Array | undefined;
  do {
    const page = await source.query(
      Query.method.allContractState,
      { address, pagination: { key } },
      { height },
    );
    for (const model of page.models) {
      part.push(model);
      bytes += model.key.length + model.value.length + 16;
      if (bytes < partBytes) continue;
      yield part;
      [part, bytes] = [[], 0];
    }
    key = page.pagination?.nextKey;
  } while (key?.length);
  if (part.length > 0) yield part;
}

async function readContract(source: Connection, address: string, height: bigint) {
  try {
    const { contractInfo } = await source.query(Query.method.contractInfo, { address }, { height });
    const code = await source.query(Query.method.code, { codeId: contractInfo?.codeId }, { height });
    if (contractInfo && code.codeInfo)
      return { info: contractInfo, checksum: code.codeInfo.dataHash, bytecode: code.data };
    throw new UserError(`--from: the chain gave no contract for ${address}`);
  } catch (error) {
    throw error instanceof QueryRefusal
      ? new UserError(`--from, at height ${height}: ${error.message}`)
      : error;
  }
}

export async function importContract(session: Session, given: string): Promise<void> {
  const { flags } = session;
  const original = naming("address", () => decodeBech32(given));
  const source = naming("--from", () => connect(flags.from));
  const local = await requireDevelopment(session);
  const prefix = await local.prefix();
  const translate = (text: string): string => text && encodeBech32(prefix, decodeBech32(text).bytes);
  const address = translate(given);

  // The application's own height: a node's last block may not have been run yet.
  const { response } = (await source.call("abci_info")) as { response: { last_block_height: string } };
  const height = parseOptionalInteger(flags.height, "--height") || BigInt(response.last_block_height);
  const { info, checksum, bytecode } = await readContract(source, given, height);
  const creator = translate(info.creator);
  const admin = flags.admin ? await session.address(flags.admin, "--admin") : translate(info.admin);

  const controls = devControls(local.call);
  const send = (part: MessageInitShape<typeof MsgImportContractSchema>) =>
    controls.sendAs([packAny(MsgImportContractSchema, { ...part, address } as typeof part)]);
  const before = await controls.snapshot();
  let keys = 0;
  try {
    const codeInfo = { codeHash: checksum, creator, instantiateConfig: { permission: AccessType.EVERYBODY } };
    await send({
      code: { codeInfo, codeBytes: gzipSync(bytecode) },
      contractInfo: { creator, admin, label: info.label },
    });
    for await (const state of stateInParts(source, given, height)) {
      await send({ state });
      keys += state.length;
    }
  } catch (error) {
    await controls.revert(before);
    throw error;
  }

  if (original.prefix !== prefix) {
    printNote(
      `addresses in the contract's state keep the prefix "${original.prefix}", and this chain's is "${prefix}"`,
    );
  }
  const { contractInfo } = await local.query(Query.method.contractInfo, { address });
  const from = { chain_id: await source.chainId(), height: `${height}` };
  session.print({ address, code_id: `${contractInfo?.codeId}`, keys, from });
}
