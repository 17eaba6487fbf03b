import { create } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError, QueryError } from "../../app/errors.ts";
import { paginate, paginateStore } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { fromBinary, parseHex, toBinary } from "../../encoding/binary.ts";
import { outOfGas } from "../../generated/core/errors.ts";
import {
  type PageRequest,
  PageRequestSchema,
} from "../../generated/cosmos/base/query/v1beta1/pagination_pb.ts";
import { Query } from "../../generated/cosmwasm/wasm/v1/query_pb.ts";
import { type CodeInfo, UploadLimitsSchema } from "../../generated/cosmwasm/wasm/v1/types_pb.ts";
import { Query as FinschiaQuery } from "../../generated/lbm/wasm/v1/query_pb.ts";
import { invalid } from "../../generated/wasm/errors.ts";
import { GasMeter, OutOfGas } from "../../store/gas.ts";
import { isJson } from "../../vm/json.ts";
import { saltedAddress } from "./addresses.ts";
import { bytecodeOf, requireCode } from "./codes.ts";
import { uploadLimits } from "./limits.ts";
import { requireContract } from "./runtime.ts";
import {
  byCode,
  byCreator,
  codes,
  contractState,
  history,
  inactive,
  params,
  pinned,
  state,
  storageOf,
} from "./state.ts";
import { checkMessage, checkSalt } from "./validation.ts";
import type { Wasm } from "./wasm.ts";
import { querySmart } from "./wasm-answers.ts";

const maxPageEntries = 100n;

function page(request: PageRequest = create(PageRequestSchema)): PageRequest {
  if (request.offset > 0n || request.countTotal) {
    throw new QueryError(
      "InvalidArgument",
      "offset and count queries not supported anymore: use the page's next key",
    );
  }
  return {
    ...request,
    limit: request.limit === 0n || request.limit > maxPageEntries ? maxPageEntries : request.limit,
  };
}

function checkedId(id: bigint): bigint {
  if (id === 0n) throw new ChainError(invalid, "code id");
  return id;
}

const describe = (codeId: bigint, { creator, codeHash, instantiateConfig }: CodeInfo) => ({
  codeId,
  creator,
  dataHash: codeHash,
  instantiatePermission: instantiateConfig,
});

function existingContract(context: Context, text: string) {
  const contract = context.address(text);
  requireContract(context, contract);
  return contract;
}

export function createQueries(wasm: Wasm, queryGasLimit: number): Implementation[] {
  const standard = implement(Query, {
    code(context, { codeId }) {
      const code = requireCode(context, checkedId(codeId));
      const data = bytecodeOf(context, code);
      // A contract can ask for this too, and must not get a megabyte for free.
      context.gas.consume(data.length, "contract code");
      return { codeInfo: describe(codeId, code), data };
    },
    codeInfo(context, { codeId }) {
      const code = requireCode(context, checkedId(codeId));
      return { ...describe(codeId, code), checksum: code.codeHash };
    },
    codes(context, request) {
      const { items, pagination } = paginate(context, codes, page(request.pagination), describe);
      return { codeInfos: items, pagination };
    },
    pinnedCodes(context, request) {
      const { items, pagination } = paginate(context, pinned, page(request.pagination), (id) => id);
      return { codeIds: items, pagination };
    },
    params: (context) => ({ params: params.require(context) }),
    wasmLimitsConfig(context) {
      const limits: Record<string, number> = uploadLimits(params.require(context));
      const entries = UploadLimitsSchema.fields.map(({ name, localName }) => [name, limits[localName]]);
      return { config: JSON.stringify(Object.fromEntries(entries)) };
    },
    contractInfo(context, request) {
      const contract = context.address(request.address);
      return { address: context.bech32(contract), contractInfo: requireContract(context, contract) };
    },
    contractHistory(context, request) {
      const prefix = [context.address(request.address)] as const;
      const { items, pagination } = paginate(
        context,
        history,
        page(request.pagination),
        (_, entry) => entry,
        prefix,
      );
      return { entries: items, pagination };
    },
    contractsByCode(context, request) {
      const prefix = [checkedId(request.codeId)] as const;
      const found = paginate(
        context,
        byCode,
        page(request.pagination),
        (key) => context.bech32(key[3]),
        prefix,
      );
      return { contracts: found.items, pagination: found.pagination };
    },
    contractsByCreator(context, request) {
      const prefix = [context.address(request.creatorAddress, "creator")] as const;
      const found = paginate(
        context,
        byCreator,
        page(request.pagination),
        (key) => context.bech32(key[3]),
        prefix,
      );
      return { contractAddresses: found.items, pagination: found.pagination };
    },
    allContractState(context, request) {
      const prefix = contractState.prefix + existingContract(context, request.address);
      const found = paginateStore(context.store(state), prefix, page(request.pagination), (key, value) => ({
        key: fromBinary(key.slice(prefix.length)),
        value,
      }));
      return { models: found.items, pagination: found.pagination };
    },
    rawContractState: (context, request) => ({
      data: storageOf(context, existingContract(context, request.address)).get(toBinary(request.queryData)),
    }),
    smartContractState(context, { address, queryData }) {
      if (!isJson(queryData)) throw new QueryError("InvalidArgument", "invalid query data: it is not JSON");
      const gas = new GasMeter(Math.min(queryGasLimit, context.gas.remaining));
      try {
        return { data: querySmart(wasm, context.with({ gas }), context.address(address), queryData) };
      } catch (error) {
        if (!(error instanceof OutOfGas)) throw error;
        throw new ChainError(outOfGas, `${error.message}; gasWanted: ${gas.limit}, gasUsed: ${gas.consumed}`);
      }
    },
    buildAddress(context, request) {
      const checksum = parseHex(request.codeHash);
      const salt = parseHex(request.salt);
      if (checksum?.length !== 32)
        throw new QueryError("InvalidArgument", "invalid code hash: it is not 32 bytes of hex");
      if (!salt) throw new QueryError("InvalidArgument", "invalid salt: it is not hex");
      checkSalt(salt);
      if (request.initArgs.length > 0) checkMessage(request.initArgs);
      const creator = context.address(request.creatorAddress, "creator");
      return { address: context.bech32(saltedAddress(checksum, creator, salt, request.initArgs)) };
    },
  });
  const finschia = implement(FinschiaQuery, {
    inactiveContracts(context, request) {
      const found = paginate(context, inactive, page(request.pagination), (contract) =>
        context.bech32(contract),
      );
      return { addresses: found.items, pagination: found.pagination };
    },
    inactiveContract: (context, request) => ({
      inactivated: inactive.has(context, existingContract(context, request.address)),
    }),
  });
  return [standard, finschia];
}
