import { bulkMemory, type InvalidCode, malformed, unsupported } from "./errors.ts";

export const valueType = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c } as const;
export const emptyBlock = 0x40;

export const opcode = {
  unreachable: 0x00,
  nop: 0x01,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  firstLoad: 0x28,
  firstStore: 0x36,
  i32Store8: 0x3a,
  lastStore: 0x3e,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  firstNumeric: 0x45,
  i32LtS: 0x48,
  i32GtU: 0x4b,
  i32LeS: 0x4c,
  i64LtS: 0x53,
  f32Eq: 0x5b,
  f64Eq: 0x61,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32And: 0x71,
  i32Or: 0x72,
  i32Shl: 0x74,
  i32ShrU: 0x76,
  i64Add: 0x7c,
  i64Sub: 0x7d,
  i64Or: 0x84,
  i64Shl: 0x86,
  i64ShrU: 0x88,
  i32WrapI64: 0xa7,
  i64ExtendI32S: 0xac,
  f32DemoteF64: 0xb6,
  f64ConvertI64S: 0xb9,
  f64PromoteF32: 0xbb,
  i32ReinterpretF32: 0xbc,
  i64ReinterpretF64: 0xbd,
  f32ReinterpretI32: 0xbe,
  f64ReinterpretI64: 0xbf,
  lastNumeric: 0xc4,
  extended: 0xfc,
} as const;

export const section = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  code: 10,
  data: 11,
  dataCount: 12,
  tag: 13,
} as const;

export const externalKind = { function: 0, memory: 2 } as const;

/** The bytes that each load and store touches, from `firstLoad` on. */
export const accessWidths = [4, 8, 4, 8, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4, 4, 8, 4, 8, 1, 2, 1, 2, 4];

const { i32, i64, f32, f64 } = valueType;
/** The operand of each store, from `firstStore` on. */
export const storedTypes = [i32, i64, f32, f64, i32, i32, i64, i64, i64];

const within = (code: number, first: number, last: number): boolean => code >= first && code <= last;

/** Whether a numeric instruction takes two operands: comparisons, then arithmetic, for each type. */
export const isBinary = (code: number): boolean =>
  (within(code, 0x46, 0x66) && code !== 0x50) ||
  within(code, 0x6a, 0x78) ||
  within(code, 0x7c, 0x8a) ||
  within(code, 0x92, 0x98) ||
  within(code, 0xa0, 0xa6);

/** The result type of an instruction whose NaN bits the processor chooses. Sign operations keep theirs. */
export function nanResultType(code: number): number | undefined {
  if (within(code, 0x8d, 0x97)) return f32;
  return within(code, 0x9b, 0xa5) ? f64 : undefined;
}

export const referenceTypes = (): InvalidCode => unsupported("reference types", "reference-types");
const simd = (): InvalidCode => unsupported("SIMD", "simd128");
export const threads = (): InvalidCode => unsupported("threads", "atomics");
export const exceptions = (): InvalidCode => unsupported("exception handling", "exception-handling");
export const garbageCollection = (): InvalidCode => unsupported("garbage-collected types", "gc");

/** Why an instruction outside the allowed set is refused. */
export function refusal(code: number, subcode = 0): InvalidCode {
  if (code === opcode.extended) return subcode <= 14 ? bulkMemory() : referenceTypes();
  if (code === 0xfd) return simd();
  if (code === 0xfe) return threads();
  if (code === 0x12 || code === 0x13) return unsupported("tail calls", "tail-call");
  if (within(code, 0x06, 0x0a) || [0x18, 0x19, 0x1f].includes(code)) return exceptions();
  if (within(code, 0xd0, 0xd2) || [0x1c, 0x25, 0x26].includes(code)) return referenceTypes();
  if (within(code, 0xd3, 0xd6) || [0x14, 0x15, 0xfb].includes(code)) return garbageCollection();
  return malformed(`0x${code.toString(16)} is no instruction`);
}

export function checkValueType(type: number): number {
  if (within(type, f64, i32)) return type;
  if (type === 0x7b) throw simd();
  throw within(type, 0x63, 0x74) ? referenceTypes() : malformed("a value has an unknown type");
}
