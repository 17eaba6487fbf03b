// Checks ICS-23 proofs of a key in an IAVL store of a Cosmos multistore. See specs/modules/ibc.md.
import { fromBinary } from "@bufbuild/protobuf";
import { ChainError } from "../../app/errors.ts";
import { sha256 } from "../../crypto/hashes.ts";
import { lengthPrefixed } from "../../crypto/tendermint.ts";
import { equalBytes } from "../../encoding/binary.ts";
import {
  type CommitmentProof,
  type ExistenceProof,
  HashOp,
  type InnerOp,
  type LeafOp,
  LengthOp,
  type NonExistenceProof,
  type ProofSpec,
} from "../../generated/cosmos/ics23/v1/proofs_pb.ts";
import { MerkleProofSchema } from "../../generated/ibc/core/commitment/v1/commitment_pb.ts";
import { invalidProof } from "../../generated/ibc/errors.ts";

const maximumSteps = 128;
const hashBytes = 32;

type Side = "left" | "right";

/** The exact shapes of one kind of tree's nodes. A looser check would let a proof hide a forged child. */
interface Tree {
  /** What a ProofSpec says of it: a child's size, and the shortest and longest prefix. */
  readonly sizes: readonly number[];
  isLeaf(prefix: Uint8Array): boolean;
  /** Where the proven child stands in this node, or undefined if it is no node. */
  side(step: InnerOp, layer: number): Side | undefined;
}

/** Reads the height, size and version that start an IAVL node, each a zigzag varint that is not negative. */
function readIavlNode(prefix: Uint8Array): { height: bigint; rest: Uint8Array } | undefined {
  const numbers: bigint[] = [];
  let offset = 0;
  while (numbers.length < 3) {
    let value = 0n;
    for (let shift = 0n, more = true; more; shift += 7n) {
      if (offset === prefix.length || shift > 63n) return undefined;
      value |= BigInt(prefix[offset] & 0x7f) << shift;
      more = prefix[offset++] >= 0x80;
    }
    if (value & 1n) return undefined;
    numbers.push(value >> 1n);
  }
  return { height: numbers[0], rest: prefix.subarray(offset) };
}

const iavl: Tree = {
  sizes: [hashBytes + 1, 4, 12],
  isLeaf: (prefix) => prefix[0] === 0 && readIavlNode(prefix)?.rest.length === 0,
  side({ prefix, suffix }, layer) {
    const node = readIavlNode(prefix);
    if (!node || node.height < layer || node.rest[0] !== hashBytes) return undefined;
    const { rest } = node;
    if (rest.length === 1 && suffix.length === hashBytes + 1 && suffix[0] === hashBytes) return "left";
    return rest.length === hashBytes + 2 && rest.at(-1) === hashBytes && suffix.length === 0
      ? "right"
      : undefined;
  },
};

const multistore: Tree = {
  sizes: [hashBytes, 1, 1],
  isLeaf: (prefix) => prefix.length === 1 && prefix[0] === 0,
  side({ prefix, suffix }) {
    if (prefix[0] !== 1) return undefined;
    if (prefix.length === 1 && suffix.length === hashBytes) return "left";
    return prefix.length === hashBytes + 1 && suffix.length === 0 ? "right" : undefined;
  },
};

function refuse(detail: string): never {
  throw new ChainError(invalidProof, detail);
}

const hashesLikeCosmos = (leaf: LeafOp): boolean =>
  leaf.hash === HashOp.SHA256 &&
  leaf.prehashKey === HashOp.NO_HASH &&
  leaf.prehashValue === HashOp.SHA256 &&
  leaf.length === LengthOp.VAR_PROTO;

/** Whether these are the specs of IAVL and of the multistore, the only trees that are checked here. */
export function areSupportedSpecs(specs: readonly ProofSpec[]): boolean {
  const describes = ({ leafSpec, innerSpec, prehashKeyBeforeComparison }: ProofSpec, tree: Tree): boolean =>
    leafSpec !== undefined &&
    hashesLikeCosmos(leafSpec) &&
    leafSpec.prefix.join() === "0" &&
    innerSpec?.hash === HashOp.SHA256 &&
    innerSpec.childOrder.join() === "0,1" &&
    [innerSpec.childSize, innerSpec.minPrefixLength, innerSpec.maxPrefixLength].join() ===
      tree.sizes.join() &&
    !prehashKeyBeforeComparison;
  return specs.length === 2 && describes(specs[0], iavl) && describes(specs[1], multistore);
}

/** The root above a leaf, and the turns that lead from it down to the leaf. */
function climb(tree: Tree, { key, value, leaf, path }: ExistenceProof): { root: Uint8Array; turns: Side[] } {
  if (
    !leaf ||
    !hashesLikeCosmos(leaf) ||
    !tree.isLeaf(leaf.prefix) ||
    key.length === 0 ||
    value.length === 0
  ) {
    refuse("a leaf is malformed");
  }
  if (path.length > maximumSteps) refuse(`a proof has at most ${maximumSteps} steps`);
  let root = sha256(Buffer.concat([leaf.prefix, lengthPrefixed(key), lengthPrefixed(sha256(value))]));
  const turns = path.map((step, index) => {
    const side = step.hash === HashOp.SHA256 ? tree.side(step, index + 1) : undefined;
    root = sha256(Buffer.concat([step.prefix, root, step.suffix]));
    return side ?? refuse("an inner node is malformed");
  });
  return { root, turns: turns.reverse() };
}

function rootWith(tree: Tree, { proof }: CommitmentProof, key: Uint8Array, value: Uint8Array): Uint8Array {
  if (proof.case !== "exist") refuse("it is no proof of presence");
  if (!equalBytes(proof.value.key, key)) refuse("it is about another key");
  if (!equalBytes(proof.value.value, value)) refuse("the other chain holds another value than expected");
  return climb(tree, proof.value).root;
}

function rootWithout(key: Uint8Array, { left, right }: NonExistenceProof): Uint8Array {
  if ((left && Buffer.compare(left.key, key) >= 0) || (right && Buffer.compare(key, right.key) >= 0)) {
    refuse("the key is not between the two leaves");
  }
  const before = left && climb(iavl, left);
  const after = right && climb(iavl, right);
  // Below the node where their paths part, neighbours keep as close to each other as they can.
  let below = 0;
  if (before && after) {
    if (!equalBytes(before.root, after.root)) refuse("the two leaves are in different trees");
    const fork = before.turns.findIndex((turn, depth) => turn !== after.turns[depth]);
    if (before.turns[fork] !== "left" || after.turns[fork] !== "right") refuse("the leaves are not in order");
    below = fork + 1;
  }
  if (before?.turns.includes("left", below) || after?.turns.includes("right", below)) {
    refuse("other leaves could lie between the two");
  }
  return (before ?? after)?.root ?? refuse("it names no leaf");
}

export interface Claim {
  readonly store: Uint8Array;
  readonly key: Uint8Array;
  /** Undefined claims that the key is absent. */
  readonly value: Uint8Array | undefined;
}

function decode(bytes: Uint8Array): CommitmentProof[] {
  try {
    return fromBinary(MerkleProofSchema, bytes).proofs;
  } catch {
    refuse("it is no MerkleProof");
  }
}

/** Throws unless the encoded MerkleProof shows the claim to hold under the app hash. */
export function verifyClaim(appHash: Uint8Array, { store, key, value }: Claim, encoded: Uint8Array): void {
  const proofs = decode(encoded);
  if (proofs.length !== 2) refuse(`it must have 2 parts, not ${proofs.length}`);
  const [inStore, ofStore] = proofs;
  let storeRoot: Uint8Array;
  if (value) storeRoot = rootWith(iavl, inStore, key, value);
  else if (inStore.proof.case === "nonexist") storeRoot = rootWithout(key, inStore.proof.value);
  else refuse("it is no proof of absence");
  if (!equalBytes(rootWith(multistore, ofStore, store, storeRoot), appHash)) {
    refuse("it does not lead to the app hash of that height");
  }
}
