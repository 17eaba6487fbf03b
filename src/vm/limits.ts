export const pageBytes = 65_536;
export const memoryCapPages = 512;
const memoryCapBytes = memoryCapPages * pageBytes;

/**
 * Beyond the cap, out of any contract's reach, lies one byte for each 4 KiB block of memory, set when the
 * block is written. Only those blocks need clearing after a call.
 */
export const dirtyMapOffset = memoryCapBytes;
export const dirtyBlockShift = 12;

/**
 * V8 has about 980 KiB of stack. All running contracts share `stackBytes` of it, one more frame is set up
 * before it is counted, and the rest is for the application, a hundred messages deep.
 */
export const stackBytes = 512 * 1024;
export const maxFrameBytes = 128 * 1024;
export const nestedCallStackBytes = 8 * 1024;
export const nestedMessageStackBytes = 1536;

/** These bound the compiler's time and memory. Effort is the locals and operands held at every branch. */
export const maxFunctionEffort = 4_000_000;
export const maxEffortPerByte = 16;
export const maxOperands = 1024;
export const maxBlockDepth = 10_000;

/** Compiled code by its footprint, and what one transaction may use of it before it pays for compiling. */
export const cacheBytes = 256 * 1024 * 1024;
export const transactionCacheBytes = cacheBytes / 2;

export const maxResultBytes = 64 * 1024 * 1024;
export const maxIterators = 32_768;

/** What an upload may contain. A chain sets these; they do not affect code that is already stored. */
export interface UploadLimits {
  readonly initialMemoryLimitPages: number;
  readonly tableSizeLimitElements: number;
  readonly maxImports: number;
  readonly maxFunctions: number;
  readonly maxFunctionParams: number;
  readonly maxTotalFunctionParams: number;
  readonly maxFunctionResults: number;
  readonly maxFunctionLocals: number;
  readonly maxTotalFunctionLocals: number;
}

export const defaultUploadLimits: UploadLimits = {
  initialMemoryLimitPages: memoryCapPages,
  tableSizeLimitElements: 2500,
  maxImports: 100,
  maxFunctions: 20_000,
  maxFunctionParams: 100,
  maxTotalFunctionParams: 10_000,
  maxFunctionResults: 1,
  maxFunctionLocals: 100,
  maxTotalFunctionLocals: 10_000,
};
