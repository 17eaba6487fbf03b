import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { UserError } from "../encoding/user-error.ts";
import { FrameReader, joinFrames } from "./frames.ts";

const seeded = { seed: 26658, numRuns: 1000 };
const cuts = fc.array(fc.integer({ min: 0, max: 200 }), { maxLength: 30 });

function read(stream: Uint8Array, sizes: number[], limit: number) {
  const reader = new FrameReader(limit);
  const frames: Buffer[] = [];
  let offset = 0;
  try {
    for (const size of [...sizes, stream.length]) {
      for (const frame of reader.read(stream.subarray(offset, offset + size)))
        frames.push(Buffer.from(frame));
      offset += size;
    }
    return { frames, end: reader.isInsideFrame ? "inside" : "clean" };
  } catch (error) {
    assert.ok(error instanceof UserError);
    return { frames, end: error.message };
  }
}

test("frames come back whole, wherever the stream is cut", () => {
  const frames = fc.array(fc.uint8Array({ maxLength: 300, size: "max" }), { maxLength: 6 });
  fc.assert(
    fc.property(frames, cuts, (sent, sizes) => {
      const expected = { frames: sent.map((frame) => Buffer.from(frame)), end: "clean" };
      assert.deepEqual(read(joinFrames(sent), sizes, 300), expected);
    }),
    seeded,
  );
});

test("any bytes give frames within the limit or a refusal, and cuts change nothing", () => {
  const byte = fc.oneof(fc.integer({ min: 0, max: 255 }), fc.constantFrom(0, 1, 2, 0x80, 0x81, 0xff));
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 400, size: "max" }), cuts, (bytes, sizes) => {
      const whole = read(Uint8Array.from(bytes), [], 150);
      assert.deepEqual(read(Uint8Array.from(bytes), sizes, 150), whole);
      assert.ok(whole.frames.every(({ length }) => length <= 150));
    }),
    seeded,
  );
});

test("a length is refused before any of its frame arrives", () => {
  assert.equal(read(Uint8Array.of(0xac, 0x02), [], 300).end, "inside");
  assert.equal(read(Uint8Array.of(0xad, 0x02), [], 300).end, "a frame is larger than 300 bytes");
  assert.equal(read(Buffer.alloc(10, 0x80), [], 300).end, "a frame's length is no varint");
});
