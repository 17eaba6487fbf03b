// Stand-ins for the conversions between f32 and f64. wasmvm lets a NaN's sign and payload through them, and
// WebAssembly leaves that to the processor, so these move the bits themselves.
import type { Writer } from "./bytes.ts";
import { opcode, valueType } from "./opcodes.ts";

/** How many more bits of payload an f64 has. */
const extraBits = 29;

function unlessNan(output: Writer, equals: number, result: number, conversion: number): Writer {
  output.indexed(opcode.localGet, 0).indexed(opcode.localGet, 0).byte(equals).byte(opcode.if).byte(result);
  return output.indexed(opcode.localGet, 0).byte(conversion).byte(opcode.else);
}

export function writeDemote(output: Writer): void {
  const bitsFrom = (shift: number, mask: number): void => {
    output.indexed(opcode.localGet, 0).byte(opcode.i64ReinterpretF64).indexed(opcode.i64Const, shift);
    output
      .byte(opcode.i64ShrU)
      .byte(opcode.i32WrapI64)
      .byte(opcode.i32Const)
      .signed(mask)
      .byte(opcode.i32And);
  };
  unlessNan(output, opcode.f64Eq, valueType.f32, opcode.f32DemoteF64);
  bitsFrom(extraBits, 0x003f_ffff);
  bitsFrom(32, 1 << 31);
  output.byte(opcode.i32Or).byte(opcode.i32Const).signed(0x7fc0_0000).byte(opcode.i32Or);
  output.byte(opcode.f32ReinterpretI32).byte(opcode.end);
}

export function writePromote(output: Writer): void {
  unlessNan(output, opcode.f32Eq, valueType.f64, opcode.f64PromoteF32);
  // Extending the sign carries it to the top bit.
  output.indexed(opcode.localGet, 0).byte(opcode.i32ReinterpretF32).byte(opcode.i64ExtendI32S);
  output.indexed(opcode.i64Const, extraBits).byte(opcode.i64Shl);
  output
    .byte(opcode.i64Const)
    .signed(0xfff)
    .indexed(opcode.i64Const, 51)
    .byte(opcode.i64Shl)
    .byte(opcode.i64Or);
  output.byte(opcode.f64ReinterpretI64).byte(opcode.end);
}
