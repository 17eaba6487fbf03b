import type { Message } from "@bufbuild/protobuf";
import type { AbciApplication } from "../app/abci.ts";
import { recordRpc } from "../app/evidence.ts";
import type { Logger } from "../app/logger.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { ABCI, type RequestEcho } from "../generated/tendermint/abci/types_pb.ts";
import type { Method } from "./methods.ts";

/** These change the state, or tell an engine where to go on from. */
const takesTurns: ReadonlySet<Method> = new Set([
  "info",
  "initChain",
  "prepareProposal",
  "processProposal",
  "extendVote",
  "verifyVoteExtension",
  "finalizeBlock",
  "commit",
  "offerSnapshot",
  "applySnapshotChunk",
]);

/** Passes the calls of every connection to one application. */
export class Responder {
  #turn: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(
    private readonly application: AbciApplication,
    readonly logger: Logger,
    /** Hears of any throw but a UserError, which only refuses its call. */
    private readonly onFatal: (error: unknown) => void,
  ) {}

  answer(method: Method, request: Message): Promise<Message> {
    if (!takesTurns.has(method)) return this.#call(method, request);
    // A restarted engine can connect while a call of the last one still runs.
    const response = this.#turn.then(() => this.#call(method, request));
    this.#turn = response.catch(() => {});
    return response;
  }

  /** Takes no more calls, and waits until no block is half done. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#turn;
  }

  async #call(method: Method, request: Message): Promise<Message> {
    if (this.#closed) throw new UserError("the application is stopping");
    const { name, output } = ABCI.method[method];
    recordRpc(`/${ABCI.typeName}/${name}`);
    if (method === "flush") return { $typeName: output.typeName };
    if (method === "echo") return { ...(request as RequestEcho), $typeName: output.typeName };
    try {
      return await this.application[method](request as never);
    } catch (error) {
      if (error instanceof UserError) this.logger.error("refused a call", { method: name, error });
      else if (!this.#closed) {
        this.#closed = true;
        // The caller is told why before its connection closes.
        setImmediate(this.onFatal, error);
      }
      throw new UserError(messageOf(error));
    }
  }
}
