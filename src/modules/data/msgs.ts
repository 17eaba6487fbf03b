import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { implement } from "../../app/service.ts";
import { blake2b256 } from "../../crypto/blake2b.ts";
import { equalBytes, toHex } from "../../encoding/binary.ts";
import { invalidRequest } from "../../generated/core/errors.ts";
import { gasPerRawByte } from "../../generated/data/constants.ts";
import { hashMismatch, invalidSize } from "../../generated/data/errors.ts";
import { Msg } from "../../generated/weft/data/v1/tx_pb.ts";
import { DataKind, HashAlgorithm } from "../../generated/weft/data/v1/types_pb.ts";
import { anchor } from "./anchoring.ts";
import { keeper } from "./keeper.ts";
import { params, rawData } from "./state.ts";

const blake2b = HashAlgorithm.BLAKE2B_256;

export const createMsgs = (requireAuthority: (context: Context, address: string) => void) =>
  implement(Msg, {
    storeGraph(context, { signer, ntriples, hash }) {
      const record = keeper.storeGraph(context, context.address(signer, "signer"), ntriples);
      if (equalBytes(hash, record.hash)) return { uri: record.uri };
      throw new ChainError(hashMismatch, `the graph's hash is ${toHex(record.hash)}`);
    },

    storeRaw(context, { signer, data }) {
      const { maxRawBytes } = params.require(context);
      if (data.length === 0) throw new ChainError(invalidSize, "the data is empty");
      if (data.length > maxRawBytes) {
        throw new ChainError(
          invalidSize,
          `${data.length} bytes is over ${maxRawBytes}; track the data instead`,
        );
      }
      context.gas.consume(data.length * gasPerRawByte, "hash raw data");
      const hash = blake2b256(data);
      const content = { hash, kind: DataKind.RAW, algorithm: blake2b };
      // A copy, so that the store does not keep the whole transaction in memory.
      const store = () => rawData.set(context, hash, Uint8Array.from(data));
      return { uri: anchor(context, context.address(signer, "signer"), content, [], store).uri, hash };
    },

    trackDataset(context, { signer, hash, urls }) {
      const content = { hash, kind: DataKind.DATASET, algorithm: blake2b };
      return { uri: anchor(context, context.address(signer, "signer"), content, urls).uri };
    },

    trackData(context, { signer, hash, algorithm, urls }) {
      const content = { hash, kind: DataKind.TRACKED, algorithm };
      return { uri: anchor(context, context.address(signer, "signer"), content, urls).uri };
    },

    updateParams(context, message) {
      requireAuthority(context, message.authority);
      if (!message.params) throw new ChainError(invalidRequest, "the parameters are missing");
      params.set(context, message.params);
      return {};
    },
  });
