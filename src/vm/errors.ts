/** Bytecode that the machine will not run. The message names the cause and, where there is one, the cure. */
export class InvalidCode extends Error {
  override readonly name = "InvalidCode";
}

/** A call that ended without a result, in the same way on every node. */
export class Trap extends Error {
  override readonly name = "Trap";
}

export const malformed = (cause: string): InvalidCode =>
  new InvalidCode(`the Wasm module is malformed: ${cause}`);

export const unsupported = (feature: string, flag: string): InvalidCode =>
  new InvalidCode(
    `the Wasm module uses ${feature}, which CosmWasm does not allow: build it with the cosmwasm/optimizer ` +
      `image, or with RUSTFLAGS="-C target-feature=-${flag}" and a standard library built the same way`,
  );

export const bulkMemory = (): InvalidCode =>
  new InvalidCode(
    "the Wasm module uses bulk memory operations, which CosmWasm does not allow: Rust 1.87 and later emit " +
      "them, so build it with Rust 1.86 or the cosmwasm/optimizer image, or run " +
      "`wasm-opt --enable-bulk-memory --llvm-memory-copy-fill-lowering` on it",
  );
