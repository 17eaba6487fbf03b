import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import { fromBinary } from "../../../encoding/binary.ts";
import { compareHeights, formatHeight, zeroHeight } from "../../../encoding/ibc-height.ts";
import { timeFromWire } from "../../../encoding/time.ts";
import type { Height } from "../../../generated/ibc/core/client/v1/client_pb.ts";
import type { ConnectionEnd } from "../../../generated/ibc/core/connection/v1/connection_pb.ts";
import { delayNotPassed, heightAheadOfClient } from "../../../generated/ibc/errors.ts";
import type { Collection } from "../../../store/collections/index.ts";
import { heightKey, requireActiveClient, requireConsensusState } from "../client/records.ts";
import { verifyClaim } from "../ics23.ts";
import { arrivalHeights, arrivalTimes, connectionParams } from "../state.ts";

const nothing = new Uint8Array();

/** The other chain's IBC store at one height. It has this store's layout, so claims name our collections. */
export class RemoteState {
  /** The other chain's time at that height. */
  readonly time: bigint;
  readonly #appHash: Uint8Array;

  constructor(
    private readonly context: Context,
    private readonly connection: ConnectionEnd,
    readonly height: Height = zeroHeight,
  ) {
    const { id, state } = requireActiveClient(context, connection.clientId);
    if (compareHeights(height, state.latestHeight) > 0) {
      const detail = `the proof is of ${formatHeight(height)}, but ${id} is at ${formatHeight(state.latestHeight)}; update it`;
      throw new ChainError(heightAheadOfClient, detail);
    }
    const { timestamp, root } = requireConsensusState(context, id, height);
    this.time = timeFromWire(timestamp);
    this.#appHash = root?.hash ?? nothing;
  }

  /** Packets wait for the connection's delay; handshakes do not. */
  afterDelay(): this {
    const { context } = this;
    const { clientId, delayPeriod } = this.connection;
    if (delayPeriod === 0n) return this;
    const perBlock = connectionParams.require(context).maxExpectedTimePerBlock;
    const key = heightKey(clientId, this.height);
    const time = (arrivalTimes.get(context, key) ?? context.block.time) + delayPeriod;
    const height =
      (arrivalHeights.get(context, key) ?? context.block.height) + (delayPeriod + perBlock - 1n) / perBlock;
    if (context.block.time >= time && context.block.height >= height) return this;
    throw new ChainError(delayNotPassed, `this proof counts from height ${height} and time ${time}`);
  }

  /** Throws unless the proof shows this value at the key or, for undefined, that there is none. */
  verify<Key, Value, Input, Prefix>(
    collection: Collection<Key, Value, Input, Prefix>,
    key: NoInfer<Key>,
    value: NoInfer<Input> | undefined,
    proof: Uint8Array,
  ): void {
    const path = collection.storeKey(key);
    const claim = {
      store: this.connection.counterparty?.prefix?.keyPrefix ?? nothing,
      key: fromBinary(path),
      value: value === undefined ? undefined : collection.valueCodec.encode(value),
    };
    try {
      verifyClaim(this.#appHash, claim, proof);
    } catch (error) {
      throw error instanceof ChainError ? error.wrap(`the proof of ${path}`) : error;
    }
  }
}
