import { create } from "@bufbuild/protobuf";
import { UserError } from "../encoding/user-error.ts";
import * as abci from "../generated/tendermint/abci/types_pb.ts";
import { SnapshotRefused } from "../store/errors.ts";
import type { RootStore } from "../store/root-store.ts";
import type { SnapshotFolder } from "../store/snapshots/folder.ts";
import { SnapshotRestore } from "../store/snapshots/restore.ts";
import type { Logger } from "./logger.ts";

export interface SnapshotOptions {
  readonly folder: SnapshotFolder;
  /** In blocks. 0 takes none. */
  readonly interval: number;
  /** 0 keeps all. */
  readonly keepRecent: number;
}

const Offer = abci.ResponseOfferSnapshot_Result;
const Chunk = abci.ResponseApplySnapshotChunk_Result;

/** Takes snapshots beside the blocks, serves them to new nodes, and fills an empty state from another's. */
export class StateSync {
  readonly #closing = new AbortController();
  #taking: Promise<void> | undefined;
  #restore: SnapshotRestore | undefined;

  constructor(
    private readonly store: RootStore,
    private readonly options: SnapshotOptions,
    private readonly logger: Logger,
    private readonly onRestored: () => void,
  ) {}

  afterCommit(): void {
    const { version: height } = this.store;
    const { interval } = this.options;
    if (interval === 0 || height % interval !== 0) return;
    if (this.#taking) {
      this.logger.warn("skipped a snapshot, as the last is not finished", { height });
      return;
    }
    this.#taking = this.#take(height).finally(() => {
      this.#taking = undefined;
    });
  }

  /** A snapshot of an undone block is of a state that the chain may never reach again. */
  async afterRollback(): Promise<void> {
    const { folder } = this.options;
    await this.#taking;
    for (const { height, format } of await folder.list()) {
      if (height > this.store.version) await folder.delete(height, format);
    }
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#taking;
  }

  async list(): Promise<abci.ResponseListSnapshots> {
    return create(abci.ResponseListSnapshotsSchema, { snapshots: await this.options.folder.list() });
  }

  async load({
    height,
    format,
    chunk,
  }: abci.RequestLoadSnapshotChunk): Promise<abci.ResponseLoadSnapshotChunk> {
    return create(abci.ResponseLoadSnapshotChunkSchema, {
      chunk: await this.options.folder.loadChunk(height, format, chunk),
    });
  }

  async offer({ snapshot, appHash }: abci.RequestOfferSnapshot): Promise<abci.ResponseOfferSnapshot> {
    const answer = (result: abci.ResponseOfferSnapshot_Result) =>
      create(abci.ResponseOfferSnapshotSchema, { result });
    this.#restore = undefined;
    if (!snapshot) return answer(Offer.REJECT);
    try {
      this.#restore = await SnapshotRestore.begin(this.store, snapshot, appHash);
      return answer(Offer.ACCEPT);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.logger.warn("refused a snapshot", { height: snapshot.height, error });
      if (!(error instanceof SnapshotRefused)) return answer(Offer.ABORT);
      return answer(error.reason === "format" ? Offer.REJECT_FORMAT : Offer.REJECT);
    }
  }

  async apply({
    index,
    chunk,
    sender,
  }: abci.RequestApplySnapshotChunk): Promise<abci.ResponseApplySnapshotChunk> {
    const answer = (result: abci.ResponseApplySnapshotChunk_Result, more: object = {}) =>
      create(abci.ResponseApplySnapshotChunkSchema, { result, ...more });
    const restore = this.#restore;
    if (!restore || this.store.version > 0) return answer(Chunk.ABORT);
    if (index !== restore.nextChunk) return answer(Chunk.RETRY_SNAPSHOT);
    try {
      if (await restore.apply(index, chunk)) {
        this.#restore = undefined;
        this.onRestored();
        this.logger.info("restored a snapshot", { height: this.store.version });
      }
      return answer(Chunk.ACCEPT);
    } catch (error) {
      if (!(error instanceof SnapshotRefused)) throw error;
      this.logger.warn("refused a snapshot's chunk", { sender, error });
      if (error.reason !== "chunk") return answer(Chunk.REJECT_SNAPSHOT);
      return answer(Chunk.RETRY, { refetchChunks: [index], rejectSenders: sender ? [sender] : [] });
    }
  }

  /** A snapshot that fails changes no state, so the chain goes on. */
  async #take(height: number): Promise<void> {
    const { folder, keepRecent } = this.options;
    const { signal } = this.#closing;
    try {
      const { chunks } = await folder.create(this.store, height, signal);
      if (keepRecent > 0) await folder.keepRecent(keepRecent);
      this.logger.info("took a snapshot", { height, chunks });
    } catch (error) {
      if (!signal.aborted) this.logger.error("could not take a snapshot", { height, error });
    }
  }
}
