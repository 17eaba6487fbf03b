import { promisify } from "node:util";
import { deflate } from "node:zlib";
import { create, toBinary } from "@bufbuild/protobuf";
import { asBuffer, fromBinary } from "../../encoding/binary.ts";
import { ByteWriter } from "../../encoding/byte-streams.ts";
import { UserError } from "../../encoding/user-error.ts";
import { SnapshotItemSchema, SnapshotLeafSchema } from "../../generated/weft/store/v1/snapshot_pb.ts";
import { isInner, type TreeNode } from "../iavl/node.ts";
import { byName, type Trees } from "../roots.ts";
import type { Item } from "./builder.ts";
import { snapshotLimits } from "./format.ts";

/** Small enough that making one does not hold up a block for long. */
const fullChunkBytes = 2 ** 20;

/** At least one chunk, since CometBFT refuses a snapshot of none. */
export async function* exportChunks(trees: Trees): AsyncGenerator<Uint8Array> {
  const writer = new ByteWriter();
  for (const item of itemsOf(trees)) {
    if (writer.length >= fullChunkBytes) yield await pack(writer.take());
    const bytes = asBuffer(toBinary(SnapshotItemSchema, create(SnapshotItemSchema, { item })));
    writer.varint(bytes.length);
    writer.bytes(bytes, 0, bytes.length);
  }
  yield await pack(writer.take());
}

async function pack(items: Uint8Array): Promise<Uint8Array> {
  const chunk = await promisify(deflate)(items);
  if (Math.max(items.length, chunk.length) <= snapshotLimits.chunkBytes) return chunk;
  throw new UserError(
    `a stored value is too large for a snapshot chunk of ${snapshotLimits.chunkBytes} bytes`,
  );
}

function* itemsOf({ roots, read }: Trees): Generator<Item> {
  for (const [name, root] of byName(roots)) {
    yield { case: "store", value: name };
    // A number is the version of an inner node whose children come first.
    const waiting: (TreeNode | number)[] = [root];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (typeof next === "number") {
        yield { case: "innerVersion", value: BigInt(next) };
        continue;
      }
      const node = read(next);
      if (isInner(node)) waiting.push(node.version, node.right, node.left);
      else {
        const leaf = {
          key: fromBinary(node.key),
          value: fromBinary(node.value),
          version: BigInt(node.version),
        };
        yield { case: "leaf", value: create(SnapshotLeafSchema, leaf) };
      }
    }
  }
}
