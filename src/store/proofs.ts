import { create, toBinary as encode, type MessageInitShape } from "@bufbuild/protobuf";
import { merklePaths } from "../crypto/merkle.ts";
import { type Binary, fromBinary, toUtf8 } from "../encoding/binary.ts";
import { ByteWriter } from "../encoding/byte-streams.ts";
import {
  CommitmentProofSchema,
  type ExistenceProofSchema,
  HashOp,
  LengthOp,
} from "../generated/cosmos/ics23/v1/proofs_pb.ts";
import { type ProofOp, ProofOpSchema } from "../generated/tendermint/crypto/proof_pb.ts";
import { ProofUnavailable } from "./errors.ts";
import { isInner, type ReadNode, type TreeNode, writeHashHeader } from "./iavl/node.ts";
import { findLeaf, leavesIn } from "./iavl/search.ts";
import { byName, type Roots, storeLeaves, type Trees } from "./roots.ts";
import type { Range } from "./types.ts";

export interface Proof {
  /** Undefined when the proof is of absence. */
  readonly value: Uint8Array | undefined;
  /** From the key to its store's root, and from there to the app hash. */
  readonly ops: ProofOp[];
}

type Existence = MessageInitShape<typeof ExistenceProofSchema>;
type Commitment = MessageInitShape<typeof CommitmentProofSchema>;

const hash = HashOp.SHA256;
const leafHashing = { hash, prehashValue: hash, length: LengthOp.VAR_PROTO };

export function proveKey({ roots, read }: Trees, storeName: string, key: Binary): Proof {
  const root = roots.get(storeName);
  if (!root) throw new ProofUnavailable(`the store ${storeName} is empty, so nothing in it can be proved`);
  const neighbour = (range: Range): Existence | undefined => {
    const leaf: TreeNode | undefined = leavesIn(root, range, read).next().value;
    return leaf && proveLeaf(root, leaf.key, read);
  };
  const leaf = findLeaf(root, key, read);
  const keyBytes = fromBinary(key);
  const inStore: Commitment["proof"] = leaf
    ? { case: "exist", value: proveLeaf(root, key, read) }
    : {
        case: "nonexist",
        value: {
          key: keyBytes,
          left: neighbour({ end: key, reverse: true }),
          right: neighbour({ start: key }),
        },
      };
  const ops = [
    operation("ics23:iavl", keyBytes, inStore),
    operation("ics23:simple", toUtf8(storeName), {
      case: "exist",
      value: proveStore(roots, storeName, root),
    }),
  ];
  return { value: leaf && fromBinary(leaf.value), ops };
}

function operation(type: string, key: Uint8Array, proof: Commitment["proof"]): ProofOp {
  const data = encode(CommitmentProofSchema, create(CommitmentProofSchema, { proof }));
  return create(ProofOpSchema, { type, key, data });
}

function proveLeaf(root: TreeNode, key: Binary, read: ReadNode): Existence {
  const writer = new ByteWriter();
  const path = [];
  let node = read(root);
  while (isInner(node)) {
    const goesLeft = key < node.key;
    writeHashHeader(writer, node);
    if (!goesLeft) writer.sized(node.left.hash);
    // The length of the child's hash, which the verifier puts between prefix and suffix.
    writer.byte(32);
    const prefix = writer.take();
    if (goesLeft) writer.sized(node.right.hash);
    path.unshift({ hash, prefix, suffix: writer.take() });
    node = read(goesLeft ? node.left : node.right);
  }
  writeHashHeader(writer, node);
  const leaf = { ...leafHashing, prefix: writer.take() };
  return { key: fromBinary(key), value: fromBinary(node.value), leaf, path };
}

function proveStore(roots: Roots, storeName: string, root: TreeNode): Existence {
  const index = byName(roots).findIndex(([name]) => name === storeName);
  const path = merklePaths(storeLeaves(roots))(index).siblings.map((sibling) =>
    sibling.left
      ? { hash, prefix: Uint8Array.of(1, ...sibling.hash) }
      : { hash, prefix: Uint8Array.of(1), suffix: sibling.hash },
  );
  const leaf = { ...leafHashing, prefix: Uint8Array.of(0) };
  return { key: toUtf8(storeName), value: fromBinary(root.hash), leaf, path };
}
