import { AddressCodec } from "../encoding/address.ts";
import { timeFromWire } from "../encoding/time.ts";
import type { RequestFinalizeBlock } from "../generated/tendermint/abci/types_pb.ts";
import type { ConsensusParams } from "../generated/tendermint/types/params_pb.ts";
import type { StoreSource } from "../store/collections/index.ts";
import { GasMeter } from "../store/gas.ts";
import type { MultiStore } from "../store/types.ts";
import type { Chain } from "./chain.ts";
import { chainSettings, consensusKeeper, lastBlock } from "./consensus.ts";
import { type BlockInfo, Context, type Mode, type Scope } from "./context.ts";

export const unmetered = (stores: MultiStore): StoreSource => ({
  store: (state) => stores.store(state.name),
});

export function blockGasLimit(params: ConsensusParams): number {
  const limit = params.block?.maxGas ?? -1n;
  return limit > 0n ? Number(limit) : Infinity;
}

/** Works out the scope of a block or query from the state that it starts on. */
export class Scopes {
  #addresses: AddressCodec | undefined;

  constructor(private readonly chain: Chain) {}

  /** `block` says how the block differs from the last one in `stores`. */
  of(stores: MultiStore, mode: Mode, block: Partial<BlockInfo> = {}): Scope {
    const source = unmetered(stores);
    const { bech32Prefix, denom } = chainSettings.require(source);
    const { chainId, height, time } = lastBlock.require(source);
    if (this.#addresses?.prefix !== bech32Prefix) this.#addresses = new AddressCodec(bech32Prefix);
    return {
      mode,
      block: { chainId, height, time: timeFromWire(time), hash: new Uint8Array(), ...block },
      blockGas: new GasMeter(mode === "genesis" ? Infinity : blockGasLimit(consensusKeeper.params(source))),
      addresses: this.#addresses,
      denom,
      states: this.chain.states,
    };
  }

  blockContext(state: MultiStore, { height, time, hash }: RequestFinalizeBlock): Context {
    return new Context(this.of(state, "finalize", { height, time: timeFromWire(time), hash }), state);
  }
}
