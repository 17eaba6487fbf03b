import { Reader, Writer } from "./bytes.ts";
import { InvalidCode, malformed } from "./errors.ts";
import { FrameEstimate } from "./frame.ts";
import { dirtyBlockShift, dirtyMapOffset, maxFrameBytes } from "./limits.ts";
import {
  accessWidths,
  checkValueType,
  emptyBlock,
  isBinary,
  nanResultType,
  opcode,
  refusal,
  storedTypes,
  valueType,
} from "./opcodes.ts";
import { type Body, type ParsedModule, type Signature, signatureOf, typeAt } from "./parse.ts";

/** Where the rewritten module keeps what the machine adds to it. */
export interface Layout {
  /** Globals: the gas left of the present slice, the bytes of memory in use, and the stack left. */
  readonly gas: number;
  readonly size: number;
  readonly stack: number;
  /** Functions: the host's `interrupt`, and the stand-ins for three instructions. */
  readonly interrupt: number;
  readonly grow: number;
  readonly demote: number;
  readonly promote: number;
  /** A function's index once `interrupt` has joined the imports. */
  moved(index: number): number;
}

/** Why a contract calls `interrupt`. */
export const interruption = { gas: 0, stack: 1 } as const;

const operatorGas = 115;
const branchGas = 1610;
const freeLocals = 29;
const canonicalNans: Record<number, Uint8Array> = {
  [valueType.f32]: Uint8Array.of(opcode.f32Const, 0, 0, 0xc0, 0x7f),
  [valueType.f64]: Uint8Array.of(opcode.f64Const, 0, 0, 0, 0, 0, 0, 0xf8, 0x7f),
};

/** Rewrites one function so that it pays gas, counts its stack, stays in its memory and has one NaN. */
export class FunctionRewriter {
  private readonly reader: Reader;
  private readonly output = new Writer();
  readonly frame: FrameEstimate;
  private readonly scratchLocals = new Map<string, { index: number; type: number }>();
  private readonly firstScratch: number;
  private unpaid = 0;
  private makesCalls = false;

  constructor(
    private readonly module: ParsedModule,
    private readonly layout: Layout,
    private readonly body: Body,
    signature: Signature,
  ) {
    this.reader = new Reader(body.instructions);
    this.frame = new FrameEstimate(signature.parameters.length, body.localCount);
    this.firstScratch = signature.parameters.length + body.localCount;
  }

  rewrite(): Uint8Array {
    this.unpaid = operatorGas * Math.max(0, this.body.localCount - freeLocals);
    if (this.unpaid > 0) this.pay();
    while (!this.reader.done) this.instruction();

    const frameBytes = this.frame.bytes(this.scratchLocals.size);
    if (frameBytes > maxFrameBytes) {
      throw new InvalidCode(
        `a function may need ${frameBytes} bytes of stack, and the limit is ${maxFrameBytes}: ` +
          "split it, or mark what it calls #[inline(never)]",
      );
    }
    const scratch = [...this.scratchLocals.values()].map(({ type }) => ({ count: 1, type }));
    const result = new Writer();
    result.list([...this.body.locals, ...scratch], ({ count, type }) => result.unsigned(count).byte(type));
    // A function that calls nothing cannot recur, and the stack has room for one uncounted frame.
    if (this.makesCalls) this.enter(result, frameBytes);
    return result.raw(this.output.finish()).finish();
  }

  private instruction(): void {
    const { reader, frame } = this;
    const start = reader.position;
    const code = reader.byte();
    if (code >= opcode.block && code <= opcode.callIndirect) {
      this.control(code, start);
      return;
    }
    this.unpaid += operatorGas;
    if (code >= opcode.firstLoad && code <= opcode.memoryGrow) {
      this.memory(code, start);
      return;
    }
    if (code >= opcode.firstNumeric && code <= opcode.lastNumeric) frame.move(isBinary(code) ? -1 : 0);
    else this.readPlain(code);
    if (code === opcode.f32DemoteF64) this.output.indexed(opcode.call, this.layout.demote);
    else if (code === opcode.f64PromoteF32) this.output.indexed(opcode.call, this.layout.promote);
    else this.output.raw(reader.since(start));
    const floatType = nanResultType(code);
    if (floatType !== undefined) this.canonicalise(floatType);
  }

  private readPlain(code: number): void {
    const { reader, frame } = this;
    if (code >= opcode.localGet && code <= opcode.globalSet) {
      reader.unsigned();
      if (code !== opcode.localTee)
        frame.move(code === opcode.localGet || code === opcode.globalGet ? 1 : -1);
    } else if (code >= opcode.i32Const && code <= opcode.f64Const) {
      if (code <= opcode.i64Const) reader.signed();
      else reader.take(code === opcode.f32Const ? 4 : 8);
      frame.move(1);
    } else if (code === opcode.extended) {
      const subcode = reader.unsigned();
      // The first eight are the saturating conversions.
      if (subcode > 7) throw refusal(code, subcode);
    } else if (code === opcode.select) frame.move(-2);
    else if (code === opcode.drop) frame.move(-1);
    else if (code !== opcode.nop && code !== opcode.unreachable) throw refusal(code);
  }

  private control(code: number, start: number): void {
    const { reader, frame, output } = this;
    if (code > opcode.else && code < opcode.end) throw refusal(code);
    this.unpaid += code === opcode.block ? operatorGas : branchGas;
    if (code !== opcode.block) this.pay();
    frame.branch();
    if (code >= opcode.call) {
      this.call(code, start);
      return;
    }
    if (code === opcode.if || code === opcode.brIf || code === opcode.brTable) frame.move(-1);
    if (code <= opcode.if) frame.open(this.readBlockType());
    else if (code === opcode.else) frame.otherwise();
    else if (code === opcode.end) frame.close();
    else if (code !== opcode.return) {
      if (code === opcode.brTable) {
        for (const _target of new Set(reader.list(() => reader.unsigned()))) frame.branch();
      }
      reader.unsigned();
    }
    output.raw(reader.since(start));
    if (code === opcode.loop) this.checkGas();
  }

  private readBlockType(): Signature {
    const type = this.reader.signed();
    if (type >= 0) return typeAt(this.module, type);
    const byte = type + 0x80;
    return { parameters: [], results: byte === emptyBlock ? [] : [checkValueType(byte)] };
  }

  private call(code: number, start: number): void {
    const { reader, output, layout, module } = this;
    const index = reader.unsigned();
    const direct = code === opcode.call;
    const { parameters, results } = direct ? signatureOf(module, index) : typeAt(module, index);
    this.frame.move(results.length - parameters.length - (direct ? 0 : 1));
    this.makesCalls = true;
    // The caller publishes what it leaves of the stack, so that nothing has to be undone on return.
    output.indexed(opcode.localGet, this.scratch("stack")).indexed(opcode.globalSet, layout.stack);
    if (direct) output.indexed(opcode.call, layout.moved(index));
    else {
      reader.unsigned();
      output.raw(reader.since(start));
    }
    // Without this, a row of calls or a deep return could run for minutes on no gas.
    this.checkGas();
  }

  private checkGas(): void {
    this.frame.branch();
    checkGas(this.output, this.layout);
  }

  private enter(output: Writer, frameBytes: number): void {
    const { layout } = this;
    output.indexed(opcode.globalGet, layout.stack).byte(opcode.i32Const).signed(frameBytes);
    output.byte(opcode.i32Sub).indexed(opcode.localTee, this.scratch("stack"));
    output.indexed(opcode.i32Const, 0).byte(opcode.i32LtS);
    interruptIf(output, layout, interruption.stack);
    checkGas(output, layout);
  }

  /** Gas may go below zero here. Nothing can be observed before a loop, a return or the host checks it. */
  private pay(): void {
    const { output, layout } = this;
    output.indexed(opcode.globalGet, layout.gas).byte(opcode.i64Const).signed(this.unpaid);
    output.byte(opcode.i64Sub).indexed(opcode.globalSet, layout.gas);
    this.unpaid = 0;
  }

  private memory(code: number, start: number): void {
    const { reader, output, layout } = this;
    const immediate = reader.unsigned();
    if (code >= opcode.memorySize) {
      if (immediate !== 0) throw malformed("it names a second memory");
      if (code === opcode.memoryGrow) output.indexed(opcode.call, layout.grow);
      else {
        readPages(output, layout);
        this.frame.move(1);
      }
      return;
    }
    if (immediate > 3) throw malformed("a memory access has a wrong alignment");
    const reach = Math.min(reader.unsigned() + accessWidths[code - opcode.firstLoad], 2 ** 30);
    if (code < opcode.firstStore) {
      this.guardAddress(reach);
      output.raw(reader.since(start));
      return;
    }
    this.frame.move(-2);
    const address = this.scratch("address");
    const value = this.scratch("value", storedTypes[code - opcode.firstStore]);
    output.indexed(opcode.localSet, value);
    this.guardAddress(reach);
    output.indexed(opcode.localTee, address).indexed(opcode.localGet, value).raw(reader.since(start));
    // Mark the block that holds the last byte written.
    output
      .indexed(opcode.localGet, address)
      .byte(opcode.i32Const)
      .signed(reach - 1);
    output.byte(opcode.i32Add).indexed(opcode.i32Const, dirtyBlockShift).byte(opcode.i32ShrU);
    output.indexed(opcode.i32Const, 1).indexed(opcode.i32Store8, 0).unsigned(dirtyMapOffset);
  }

  /**
   * The real memory always has its full size, so an address beyond the part in use is swapped for one that
   * traps. The comparison is signed: an address that reads as negative traps by itself.
   */
  private guardAddress(reach: number): void {
    const { output } = this;
    const address = this.scratch("address");
    output
      .indexed(opcode.localTee, address)
      .byte(opcode.i32Const)
      .signed(-1)
      .indexed(opcode.localGet, address);
    output.indexed(opcode.globalGet, this.layout.size).byte(opcode.i32Const).signed(reach);
    output.byte(opcode.i32Sub).byte(opcode.i32LeS).byte(opcode.select);
  }

  private canonicalise(type: number): void {
    const value = this.scratch("value", type);
    this.output.indexed(opcode.localTee, value).raw(canonicalNans[type]);
    this.output.indexed(opcode.localGet, value).indexed(opcode.localGet, value);
    this.output.byte(type === valueType.f32 ? opcode.f32Eq : opcode.f64Eq).byte(opcode.select);
  }

  private scratch(purpose: string, type: number = valueType.i32): number {
    const key = purpose + type;
    const local = this.scratchLocals.get(key) ?? { index: this.firstScratch + this.scratchLocals.size, type };
    this.scratchLocals.set(key, local);
    return local.index;
  }
}

function interruptIf(output: Writer, layout: Layout, reason: number): void {
  output.byte(opcode.if).byte(emptyBlock).indexed(opcode.i32Const, reason);
  output.indexed(opcode.call, layout.interrupt).byte(opcode.end);
}

function checkGas(output: Writer, layout: Layout): void {
  output.indexed(opcode.globalGet, layout.gas).indexed(opcode.i64Const, 0).byte(opcode.i64LtS);
  interruptIf(output, layout, interruption.gas);
}

export function readPages(output: Writer, layout: Layout): Writer {
  return output.indexed(opcode.globalGet, layout.size).indexed(opcode.i32Const, 16).byte(opcode.i32ShrU);
}
