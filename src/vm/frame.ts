import { InvalidCode } from "./errors.ts";
import { maxBlockDepth, maxFunctionEffort, maxOperands } from "./limits.ts";
import type { Signature } from "./parse.ts";

const slotBytes = 8;
/** The frame's own fields and padding, and the operands that the rewrite adds. */
const fixedBytes = 80;

/**
 * Bounds a function's native stack frame, and the work of compiling it, from its code alone. V8's baseline
 * compiler keeps each local and operand in a slot, and goes through all of them at each branch and call.
 */
export class FrameEstimate {
  /** The slots gone through. */
  effort = 0;
  private readonly blocks: { base: number; signature: Signature }[] = [];
  private height = 0;
  private highest = 0;

  constructor(
    private readonly parameters: number,
    private readonly locals: number,
  ) {}

  move(change: number): void {
    // Unreachable code may pop what was never pushed.
    this.height = Math.max(this.height + change, this.blocks.at(-1)?.base ?? 0);
    this.highest = Math.max(this.highest, this.height);
    if (this.height > maxOperands) throw tooComplex(`holds more than ${maxOperands} operands at once`);
  }

  branch(): void {
    this.effort += this.parameters + this.locals + this.height;
    if (this.effort > maxFunctionEffort)
      throw tooComplex("has too many branches for the values that it holds");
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

  /** The caller pushes a function's parameters, and the function may copy them into slots of its own. */
  bytes(addedLocals: number): number {
    return fixedBytes + slotBytes * (2 * this.parameters + this.locals + addedLocals + this.highest);
  }
}

const tooComplex = (cause: string): InvalidCode =>
  new InvalidCode(`a function ${cause}: split it into smaller functions`);
