import { setFlagsFromString } from "node:v8";

/** The part of the WebAssembly global that the machine uses. TypeScript declares it only with the DOM. */
interface WebAssemblyApi {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: object };
  Memory: new (pages: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  CompileError: new () => Error;
  RuntimeError: new () => Error;
}

export const webAssembly = (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;

const tieringFlags = ["wasm-tier-up", "wasm-dynamic-tiering", "wasm-lazy-compilation"];

/**
 * Compiles a module at once and for good with V8's baseline compiler. The optimising one has no bound on its
 * time, its memory or its frames. V8 offers this choice only by flags, which go back for other modules.
 */
export function compileBaseline(code: Uint8Array): object {
  setFlagsFromString(`--liftoff ${tieringFlags.map((flag) => `--no-${flag}`).join(" ")}`);
  try {
    return new webAssembly.Module(code);
  } finally {
    setFlagsFromString(tieringFlags.map((flag) => `--${flag}`).join(" "));
  }
}
