import { sha256 } from "../../crypto/hashes.ts";
import { type Address, addressFromBytes } from "../../encoding/address.ts";
import { type Binary, fromBinary, textToBinary, toBinary, uint64ToBinary } from "../../encoding/binary.ts";

const derive = (key: Binary): Address =>
  addressFromBytes(sha256(fromBinary(`${toBinary(sha256("module"))}wasm\0${key}`)));

const sized = (...parts: Binary[]): Binary =>
  parts.map((part) => uint64ToBinary(BigInt(part.length)) + part).join("");

export const classicAddress = (codeId: bigint, contractId: bigint): Address =>
  derive(uint64ToBinary(codeId) + uint64ToBinary(contractId));

export const saltedAddress = (
  checksum: Uint8Array,
  creator: Address,
  salt: Uint8Array,
  message: Uint8Array,
): Address => derive(sized(toBinary(checksum), creator, toBinary(salt), toBinary(message)));

export const labelledAddress = (checksum: Uint8Array, creator: Address, label: string): Address =>
  derive(sized(toBinary(checksum), creator, textToBinary(label)));
