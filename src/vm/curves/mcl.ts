// Pairings and the map to the curve, by mcl's C interface in WebAssembly. It sees only checked points.
import { webAssembly } from "../webassembly.ts";
import { type Group, pointBytes } from "./bls-points.ts";
import { onDemand, requirePackage } from "./libraries.ts";

type Functions = Record<string, (...values: number[]) => number>;

const fieldBytes = 48;
const degree = { G1: 1, G2: 2 } as const;
/** Three projective coordinates. */
const structBytes = (group: Group): number => 3 * degree[group] * fieldBytes;
/** Pairs in one run of the Miller loop share its squarings. */
const pairsAtOnce = 16;

/** The package starts only asynchronously, which a contract cannot wait for, so its module is taken out. */
const library = onDemand("pairings", () => {
  const [, base64] = /wasmBase64 = '([^']+)'/.exec(String(requirePackage("mcl-wasm/dist/mcl_c.js"))) ?? [];
  const constants = requirePackage("mcl-wasm/dist/constants.js");
  const memory = new webAssembly.Memory({ initial: 32, maximum: 32 });
  const compiled = new webAssembly.Module(Buffer.from(base64, "base64"));
  const mcl = new webAssembly.Instance(compiled, { env: { memory, cryptoGetRandomValues() {} } })
    .exports as Functions;
  mcl.__wasm_call_ctors();
  if (
    mcl.mclBn_init(constants.BLS12_381, constants.MCLBN_COMPILED_TIME_VAR) ||
    mcl.mclBn_setMapToMode(constants.IRTF)
  ) {
    throw new Error("mcl does not start");
  }
  mcl.mclBn_setETHserialization(1);
  const [bytes, product, factor] = [0, 1, 2].map(() => mcl.malloc(12 * fieldBytes));
  const points = {
    G1: mcl.malloc(pairsAtOnce * structBytes("G1")),
    G2: mcl.malloc(pairsAtOnce * structBytes("G2")),
  };
  return { mcl, heap: Buffer.from(memory.buffer), bytes, product, factor, points };
});

function setField(pointer: number, bigEndian: Uint8Array): void {
  const { mcl, heap, bytes } = library();
  heap.set(bigEndian, bytes);
  mcl.mclBnFp_setBigEndianMod(pointer, bytes, bigEndian.length);
}

/** An uncompressed point of G2 gives each coordinate's imaginary part first, and mcl keeps it second. */
function setPoint(group: Group, slot: number, uncompressed: Uint8Array): number {
  const { mcl, heap, points } = library();
  const pointer = points[group] + slot * structBytes(group);
  heap.fill(0, pointer, pointer + structBytes(group));
  for (let part = 0; part < 2 * degree[group]; part++) {
    const start = (group === "G2" ? part ^ 1 : part) * fieldBytes;
    setField(pointer + part * fieldBytes, uncompressed.subarray(start, start + fieldBytes));
  }
  mcl.mclBnFp_setInt32(pointer + 2 * degree[group] * fieldBytes, 1);
  return pointer;
}

/** Uncompressed points, neither the identity. `isDivisor` inverts their pairing. */
export interface Pair {
  readonly G1: Uint8Array;
  readonly G2: Uint8Array;
  readonly isDivisor: boolean;
}

export function pairingsCancel(pairs: readonly Pair[], pulse?: () => void): boolean {
  const { mcl, product, factor, points } = library();
  mcl.mclBnGT_setInt32(product, 1);
  for (let start = 0; start < pairs.length; start += pairsAtOnce) {
    pulse?.();
    const run = pairs.slice(start, start + pairsAtOnce);
    run.forEach(({ G1, G2, isDivisor }, slot) => {
      const pointer = setPoint("G1", slot, G1);
      if (isDivisor) mcl.mclBnG1_neg(pointer, pointer);
      setPoint("G2", slot, G2);
    });
    mcl.mclBn_millerLoopVec(factor, points.G1, points.G2, run.length);
    mcl.mclBnGT_mul(product, product, factor);
  }
  mcl.mclBn_finalExp(product, product);
  return mcl.mclBnGT_isOne(product) === 1;
}

/** The compressed point for RFC 9380's uniform bytes: two field elements, mapped to the subgroup and added. */
export function mapToCurve(group: Group, uniform: Uint8Array): Uint8Array {
  const { mcl, heap, bytes, factor, points } = library();
  const size = uniform.length / (2 * degree[group]);
  const [first, second] = [0, 1].map((slot) => {
    for (let part = 0; part < degree[group]; part++) {
      const start = (slot * degree[group] + part) * size;
      setField(factor + part * fieldBytes, uniform.subarray(start, start + size));
    }
    const pointer = points[group] + slot * structBytes(group);
    (group === "G1" ? mcl.mclBnFp_mapToG1 : mcl.mclBnFp2_mapToG2)(pointer, factor);
    return pointer;
  });
  mcl[`mclBn${group}_add`](first, first, second);
  mcl[`mclBn${group}_serialize`](bytes, pointBytes[group], first);
  return Buffer.from(heap.subarray(bytes, bytes + pointBytes[group]));
}
