import { Writer } from "./bytes.ts";
import { writeDemote, writePromote } from "./conversions.ts";
import { FunctionRewriter, type Layout, readPages } from "./instrument.ts";
import { memoryCapPages, pageBytes } from "./limits.ts";
import { emptyBlock, externalKind, opcode, section, valueType } from "./opcodes.ts";
import {
  exportedFunctions,
  functionReference,
  functionType,
  header,
  type ParsedModule,
  type Signature,
  typeAt,
} from "./parse.ts";

/** The functions that every rewritten module exports for the host. */
export interface Controls {
  /** Gives every global its first value, with no gas and the initial memory size. */
  reset(): void;
  gas(): number;
  addGas(amount: number): void;
  size(): number;
  stack(): number;
  setStack(bytes: number): void;
}

/** Keeps the contract's exports apart from the controls. */
export const contractExportPrefix = ".";

interface AddedFunction extends Signature {
  readonly name: keyof Controls | "grow" | "demote" | "promote";
  write(output: Writer): void;
}

const { i32, i64, f32, f64 } = valueType;

/**
 * Builds the module that V8 runs. It imports its memory, and has no data or start function: the host lays
 * out the memory before each call, so one instance serves any number of them.
 */
export function rewriteModule(module: ParsedModule): { rewritten: Uint8Array; effort: number } {
  const imported = module.imports.length;
  const firstAdded = imported + 1 + module.functions.length;
  const layout: Layout = {
    gas: module.globals.length,
    size: module.globals.length + 1,
    stack: module.globals.length + 2,
    interrupt: imported,
    grow: firstAdded,
    demote: firstAdded + 1,
    promote: firstAdded + 2,
    moved: (index) => (index < imported ? index : index + 1),
  };
  const added = addedFunctions(module, layout);
  const interruptType = module.types.length + added.length;
  const output = new Writer().raw(header);
  const put = <Item>(id: number, items: readonly Item[], write: (into: Writer, item: Item) => void): void => {
    const content = new Writer();
    output.byte(id).sized(content.list(items, (item) => write(content, item)).finish());
  };

  put(section.type, [...module.types, ...added, { parameters: [i32], results: [] }], (into, type) =>
    into.byte(functionType).sized(Uint8Array.from(type.parameters)).sized(Uint8Array.from(type.results)),
  );
  const imports = [...module.imports, { module: "host", name: "interrupt", type: interruptType }];
  put(section.import, [...imports, undefined], (into, entry) =>
    entry
      ? into.name(entry.module).name(entry.name).indexed(externalKind.function, entry.type)
      : into.name("host").name("memory").byte(externalKind.memory).byte(0).unsigned(0),
  );
  const addedTypes = added.map((_, index) => module.types.length + index);
  put(section.function, [...module.functions, ...addedTypes], (into, type) => into.unsigned(type));
  put(section.table, module.tables, (into, { minimum }) => into.byte(functionReference).indexed(0, minimum));
  const counters = [i64, i32, i32].map((type) => ({
    type,
    mutable: true,
    initial: Uint8Array.of(type === i64 ? opcode.i64Const : opcode.i32Const, 0),
  }));
  put(section.global, [...module.globals, ...counters], (into, { type, mutable, initial }) =>
    into.byte(type).byte(Number(mutable)).raw(initial).byte(opcode.end),
  );
  const exports = [
    ...exportedFunctions(module).map(({ name, index }) => ({
      name: contractExportPrefix + name,
      index: layout.moved(index),
    })),
    ...added.map(({ name }, index) => ({ name, index: firstAdded + index })),
  ];
  put(section.export, exports, (into, { name, index }) =>
    into.name(name).indexed(externalKind.function, index),
  );
  put(section.element, module.elements, (into, { offset, functions }) => {
    into
      .byte(0)
      .byte(opcode.i32Const)
      .signed(offset | 0);
    into.byte(opcode.end).list(functions, (index) => into.unsigned(layout.moved(index)));
  });
  let effort = 0;
  const bodies = module.bodies.map((body, index) => {
    const rewriter = new FunctionRewriter(module, layout, body, typeAt(module, module.functions[index]));
    const bytes = rewriter.rewrite();
    effort += rewriter.frame.effort;
    return bytes;
  });
  for (const { write } of added) {
    const body = new Writer().unsigned(0);
    write(body);
    bodies.push(body.byte(opcode.end).finish());
  }
  put(section.code, bodies, (into, body) => into.sized(body));
  return { rewritten: output.finish(), effort };
}

function addedFunctions(module: ParsedModule, layout: Layout): AddedFunction[] {
  const getter = (name: "size" | "stack"): AddedFunction => ({
    name,
    parameters: [],
    results: [i32],
    write: (output) => output.indexed(opcode.globalGet, layout[name]),
  });
  return [
    { name: "grow", parameters: [i32], results: [i32], write: (output) => writeGrow(output, layout) },
    { name: "demote", parameters: [f64], results: [f32], write: writeDemote },
    { name: "promote", parameters: [f32], results: [f64], write: writePromote },
    { name: "reset", parameters: [], results: [], write: (output) => writeReset(output, module, layout) },
    {
      name: "gas",
      parameters: [],
      results: [f64],
      write: (output) => output.indexed(opcode.globalGet, layout.gas).byte(opcode.f64ConvertI64S),
    },
    {
      name: "addGas",
      parameters: [i32],
      results: [],
      write(output) {
        output.indexed(opcode.globalGet, layout.gas).indexed(opcode.localGet, 0).byte(opcode.i64ExtendI32S);
        output.byte(opcode.i64Add).indexed(opcode.globalSet, layout.gas);
      },
    },
    getter("size"),
    getter("stack"),
    {
      name: "setStack",
      parameters: [i32],
      results: [],
      write: (output) => output.indexed(opcode.localGet, 0).indexed(opcode.globalSet, layout.stack),
    },
  ];
}

/** `memory.grow`, on the size that the contract sees: -1 beyond the cap, and otherwise the pages before. */
function writeGrow(output: Writer, layout: Layout): void {
  output.indexed(opcode.localGet, 0).byte(opcode.i32Const).signed(memoryCapPages);
  readPages(output, layout).byte(opcode.i32Sub).byte(opcode.i32GtU).byte(opcode.if).byte(emptyBlock);
  output.byte(opcode.i32Const).signed(-1).byte(opcode.return).byte(opcode.end);
  readPages(output, layout).indexed(opcode.globalGet, layout.size);
  output.indexed(opcode.localGet, 0).indexed(opcode.i32Const, 16).byte(opcode.i32Shl);
  output.byte(opcode.i32Add).indexed(opcode.globalSet, layout.size);
}

function writeReset(output: Writer, module: ParsedModule, layout: Layout): void {
  module.globals.forEach(({ mutable, initial }, index) => {
    if (mutable) output.raw(initial).indexed(opcode.globalSet, index);
  });
  output.indexed(opcode.i64Const, 0).indexed(opcode.globalSet, layout.gas);
  output.byte(opcode.i32Const).signed(module.memories[0].minimum * pageBytes);
  output.indexed(opcode.globalSet, layout.size);
}
