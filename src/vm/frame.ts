import { InvalidCode } from "./errors.ts";
import { maxBlockDepth, maxOperands } from "./limits.ts";
import type { Signature } from "./parse.ts";

const slotBytes = 8;
const fixedBytes = 64;

/**
 * Bounds a function's native stack frame from its code alone, whichever of V8's compilers builds it. The
 * quick one keeps every local and operand in a slot. The optimising one may also keep any computed value,
 * to use it again or to lift it out of a loop.
 */
export class FrameEstimate {
  private readonly blocks: { base: number; signature: Signature }[] = [];
  private height = 0;
  private highest = 0;
  private computed = 0;

  move(change: number): void {
    // Unreachable code may pop what was never pushed.
    this.height = Math.max(this.height + change, this.blocks.at(-1)?.base ?? 0);
    this.highest = Math.max(this.highest, this.height);
    if (this.height > maxOperands) throw tooComplex(`holds more than ${maxOperands} operands at once`);
  }

  compute(operands: number): void {
    this.move(1 - operands);
    this.computed++;
  }

  open(signature: Signature): void {
    this.blocks.push({ base: Math.max(0, this.height - signature.parameters.length), signature });
    if (this.blocks.length > maxBlockDepth) throw tooComplex(`nests more than ${maxBlockDepth} blocks`);
  }

  otherwise(): void {
    const block = this.blocks.at(-1);
    if (block) this.move(block.base + block.signature.parameters.length - this.height);
  }

  close(): void {
    const block = this.blocks.pop();
    if (block) this.move(block.base + block.signature.results.length - this.height);
  }

  bytes(locals: number): number {
    return fixedBytes + slotBytes * (locals + this.highest + this.computed);
  }
}

const tooComplex = (cause: string): InvalidCode =>
  new InvalidCode(`a function ${cause}: split it into smaller functions`);
