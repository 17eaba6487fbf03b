import { equalBytes, toBinary } from "../encoding/binary.ts";
import { Reader } from "./bytes.ts";
import { bulkMemory, InvalidCode, malformed, unsupported } from "./errors.ts";
import {
  checkValueType,
  exceptions,
  externalKind,
  garbageCollection,
  opcode,
  referenceTypes,
  section,
  threads,
} from "./opcodes.ts";

export interface Signature {
  readonly parameters: readonly number[];
  readonly results: readonly number[];
}

export interface Bounds {
  readonly minimum: number;
  readonly maximum?: number;
}

export interface Body {
  readonly locals: readonly { readonly count: number; readonly type: number }[];
  readonly localCount: number;
  readonly instructions: Uint8Array;
}

/** The parts of a WebAssembly module. Indexes in it are unchecked until V8 has validated the bytes. */
export interface ParsedModule {
  types: Signature[];
  imports: { module: string; name: string; type: number }[];
  functions: number[];
  tables: Bounds[];
  memories: Bounds[];
  globals: { type: number; mutable: boolean; initial: Uint8Array }[];
  exports: { name: string; kind: number; index: number }[];
  elements: { offset: number; functions: number[] }[];
  bodies: Body[];
  data: { offset: number; bytes: Uint8Array }[];
  hasStart: boolean;
  migrateVersion?: bigint;
}

export const header = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
export const functionType = 0x60;
export const functionReference = 0x70;

export const isWasm = (code: Uint8Array): boolean => equalBytes(code.subarray(0, header.length), header);

export function parseModule(code: Uint8Array): ParsedModule {
  if (!isWasm(code)) {
    throw new InvalidCode("the code is not a Wasm module: upload the .wasm file of the build, or its gzip");
  }
  const module: ParsedModule = {
    types: [],
    imports: [],
    functions: [],
    tables: [],
    memories: [],
    globals: [],
    exports: [],
    elements: [],
    bodies: [],
    data: [],
    hasStart: false,
  };
  const reader = new Reader(code.subarray(header.length));
  while (!reader.done) Object.assign(module, readSection(reader.byte(), new Reader(reader.sized())));
  return module;
}

function readSection(id: number, reader: Reader): Partial<ParsedModule> {
  const list = <Item>(read: (reader: Reader) => Item): Item[] => reader.list(() => read(reader));
  switch (id) {
    case section.custom:
      return reader.name() === "cw_migrate_version" ? { migrateVersion: readMigrateVersion(reader) } : {};
    case section.type:
      return { types: list(readSignature) };
    case section.import:
      return { imports: list(readImport) };
    case section.function:
      return { functions: list(() => reader.unsigned()) };
    case section.table:
      return { tables: list(readTable) };
    case section.memory:
      return { memories: list(readBounds) };
    case section.global:
      return { globals: list(readGlobal) };
    case section.export:
      return {
        exports: list(() => ({ name: reader.name(), kind: reader.byte(), index: reader.unsigned() })),
      };
    case section.start:
      return { hasStart: true };
    case section.element:
      return {
        elements: list(() => ({ offset: readOffset(reader), functions: list(() => reader.unsigned()) })),
      };
    case section.code:
      return { bodies: list(() => readBody(new Reader(reader.sized()))) };
    case section.data:
      return { data: list(() => ({ offset: readOffset(reader), bytes: reader.sized() })) };
    case section.dataCount:
      throw bulkMemory();
    case section.tag:
      throw exceptions();
    default:
      throw malformed(`${id} is no section`);
  }
}

function readMigrateVersion(reader: Reader): bigint {
  const text = toBinary(reader.bytes.subarray(reader.position));
  if (!/^\d{1,20}$/.test(text) || BigInt(text) >= 2n ** 64n) {
    throw malformed("its cw_migrate_version section is not a 64-bit decimal number");
  }
  return BigInt(text);
}

function readSignature(reader: Reader): Signature {
  if (reader.byte() !== functionType) throw garbageCollection();
  const types = (): number[] => reader.list(() => checkValueType(reader.byte()));
  return { parameters: types(), results: types() };
}

function readImport(reader: Reader): ParsedModule["imports"][number] {
  const module = reader.name();
  const name = reader.name();
  if (reader.byte() !== externalKind.function) {
    throw new InvalidCode(`the import ${module}.${name} is not a function: contracts import only functions`);
  }
  return { module, name, type: reader.unsigned() };
}

function readTable(reader: Reader): Bounds {
  if (reader.byte() !== functionReference) throw referenceTypes();
  return readBounds(reader);
}

function readBounds(reader: Reader): Bounds {
  const flags = reader.byte();
  if (flags > 1) throw flags < 4 ? threads() : unsupported("64-bit memory", "memory64");
  return { minimum: reader.unsigned(), maximum: flags === 1 ? reader.unsigned() : undefined };
}

function readGlobal(reader: Reader): ParsedModule["globals"][number] {
  const type = checkValueType(reader.byte());
  const mutability = reader.byte();
  if (mutability > 1) throw threads();
  return { type, mutable: mutability === 1, initial: readConstant(reader) };
}

/** One constant instruction, without the `end` that follows it. */
function readConstant(reader: Reader): Uint8Array {
  const start = reader.position;
  const code = reader.byte();
  if (code === opcode.f32Const) reader.take(4);
  else if (code === opcode.f64Const) reader.take(8);
  else reader.signed();
  const constant = reader.since(start);
  if (code < opcode.i32Const || code > opcode.f64Const || reader.byte() !== opcode.end) {
    throw unsupported("a computed constant", "extended-const");
  }
  return constant;
}

/** Where an active segment of table 0 or memory 0 starts. Other kinds came with bulk memory. */
function readOffset(reader: Reader): number {
  if (reader.unsigned() !== 0) throw bulkMemory();
  const constant = new Reader(readConstant(reader));
  if (constant.byte() !== opcode.i32Const) throw malformed("a segment's offset is not an i32");
  return constant.signed() >>> 0;
}

function readBody(reader: Reader): Body {
  const locals = reader.list(() => ({ count: reader.unsigned(), type: checkValueType(reader.byte()) }));
  const localCount = locals.reduce((sum, { count }) => sum + count, 0);
  return { locals, localCount, instructions: reader.bytes.subarray(reader.position) };
}

/** The signature of a function, counting the imported ones first. */
export function signatureOf(module: ParsedModule, index: number): Signature {
  const imported = module.imports.length;
  return typeAt(module, index < imported ? module.imports[index].type : module.functions[index - imported]);
}

export function typeAt(module: ParsedModule, index: number): Signature {
  const signature = module.types[index];
  if (!signature) throw malformed("it names a function or type that it lacks");
  return signature;
}

export const exportedFunctions = (module: ParsedModule): ParsedModule["exports"] =>
  module.exports.filter(({ kind }) => kind === externalKind.function);
