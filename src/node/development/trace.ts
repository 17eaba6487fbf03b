// The control that runs a transaction again and watches it. See specs/node/traces.md.
import type { Application } from "../../app/application.ts";
import { ChainError } from "../../app/errors.ts";
import type { Tracer } from "../../app/tracer.ts";
import type { Address } from "../../encoding/address.ts";
import { type Binary, fromBinary, toBase64, toUpperHex } from "../../encoding/binary.ts";
import { messageOf } from "../../encoding/user-error.ts";
import type { Producer } from "../../engine/producer.ts";
import { Refusal } from "../../engine/refusal.ts";
import { finalizeRequest } from "../../engine/requests.ts";
import { method, type RpcMethods, required } from "../../engine/rpc/method.ts";
import { heightAt, indexAt } from "../../engine/storage/layout.ts";
import type { Trace, TraceStep } from "../../generated/dev/trace.ts";
import { contractState } from "../../modules/wasm/state.ts";
import type { GasMeter } from "../../store/gas.ts";

const shownValueBytes = 4096;
const mostBytes = 16 * 1024 * 1024;
const entryBytes = 100;

const newStep = (kind: string, label: string): TraceStep => ({
  kind,
  label,
  gas_used: "0",
  debug: [],
  writes: [],
  steps: [],
});

class Recorder implements Tracer {
  readonly root: TraceStep;
  #current: TraceStep;
  #bytes = 0;

  constructor(
    hash: string,
    private readonly bech32: (address: Address) => string,
  ) {
    this.root = newStep("transaction", hash);
    this.#current = this.root;
  }

  get truncated(): boolean {
    return this.#bytes > mostBytes;
  }

  span<Result>(kind: string, label: string, gas: GasMeter, run: () => Result): Result {
    const parent = this.#current;
    const step = newStep(kind, label);
    const before = gas.consumed;
    parent.steps.push(step);
    this.#current = step;
    try {
      return run();
    } catch (error) {
      step.error = messageOf(error);
      throw error;
    } finally {
      step.gas_used = `${gas.consumed - before}`;
      this.#current = parent;
    }
  }

  note(text: string): void {
    if (this.#fits(text.length)) this.#current.debug.push(text);
  }

  write(store: string, key: Binary, value: Uint8Array | undefined): void {
    const shown = value?.subarray(0, shownValueBytes);
    if (!this.#fits(key.length + (shown?.length ?? 0))) return;
    const isContract = store === contractState.state.name && key.startsWith(contractState.prefix);
    const [contract, ownKey] = isContract ? contractState.decodeKey(key) : [undefined, fromBinary(key)];
    this.#current.writes.push({
      store,
      contract: contract && this.bech32(contract),
      key: toUpperHex(ownKey),
      value: shown ? toBase64(shown) : null,
      size: value?.length ?? 0,
    });
  }

  #fits(bytes: number): boolean {
    this.#bytes += bytes + entryBytes;
    return !this.truncated;
  }
}

export function traceMethods(producer: Producer, application: Application): RpcMethods {
  const { store } = producer.chain;

  function trace(hash: Uint8Array): Trace {
    const hex = toUpperHex(hash);
    const position = store.find(hash);
    const block = position === undefined ? undefined : store.block(heightAt(position));
    if (position === undefined || !block) throw new Refusal(`tx (${hex}) not found`);
    const height = heightAt(position);
    const { addresses } = application.reader.queryContext(0n).scope;
    const recorder = new Recorder(hex, (address) => addresses.format(address));
    try {
      const request = finalizeRequest(block, store.transactions(height));
      const { code, codespace, log, gasWanted, gasUsed } = application.reader.trace(
        request,
        indexAt(position),
        recorder,
      );
      const root = { ...recorder.root, gas_used: `${gasUsed}`, error: code === 0 ? undefined : log };
      return {
        hash: hex,
        height: `${height}`,
        code,
        codespace,
        gas_wanted: `${gasWanted}`,
        root,
        truncated: recorder.truncated,
      };
    } catch (error) {
      throw error instanceof ChainError
        ? new Refusal(`cannot run block ${height} again: ${error.message}`)
        : error;
    }
  }

  return {
    dev_trace: method({ hash: "hash" }, ({ hash }) =>
      producer.betweenBlocks(async () => trace(required(hash, "hash"))),
    ),
  };
}
