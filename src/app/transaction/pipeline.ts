import type { Any } from "@bufbuild/protobuf/wkt";
import type { Address } from "../../encoding/address.ts";
import { typeUrlOf } from "../../encoding/any.ts";
import { encodeMessage } from "../../encoding/encode-message.ts";
import { invalidRequest, outOfGas, txDecode, uncoded } from "../../generated/core/errors.ts";
import { TxMsgDataSchema } from "../../generated/cosmos/base/abci/v1beta1/result_pb.ts";
import type { ExecTxResult } from "../../generated/tendermint/abci/types_pb.ts";
import { UnsignedSchema } from "../../generated/weft/dev/v1/tx_pb.ts";
import type { Chain } from "../chain.ts";
import type { Context } from "../context.ts";
import { ChainError } from "../errors.ts";
import type { Event } from "../events.ts";
import { recordError } from "../evidence.ts";
import type { Logger } from "../logger.ts";
import type { RoutedMessage } from "../module.ts";
import type { Transaction } from "./decode.ts";
import { runMessages } from "./messages.ts";
import {
  ante,
  checkpoint,
  type Handler,
  type Middleware,
  metering,
  type Run,
  recoverer,
  recovery,
  stack,
} from "./middleware.ts";

export interface Outcome {
  readonly gasWanted: number;
  readonly gasUsed: number;
  readonly events: Event[];
  readonly responses: Any[];
  readonly error?: ChainError;
}

export interface PipelineOptions {
  readonly simulationGasLimit: number;
  readonly logger: Logger;
  /** Lets a block hold unsigned transactions. CheckTx still refuses them, so only the producer can add one. */
  readonly development?: boolean;
}

const unsignedTypeUrl = typeUrlOf(UnsignedSchema);

interface Routing {
  readonly messages: readonly RoutedMessage[];
  readonly signers: readonly Address[];
}

const noData = new Uint8Array();

export function resultOf({ gasWanted, gasUsed, events, responses, error }: Outcome): ExecTxResult {
  if (error) recordError(error.definition);
  return {
    $typeName: "tendermint.abci.ExecTxResult",
    code: error?.definition.code ?? 0,
    codespace: error?.definition.codespace ?? "",
    log: error?.message ?? "",
    info: "",
    data:
      error || responses.length === 0
        ? noData
        : encodeMessage(TxMsgDataSchema, {
            msgResponses: responses,
          }),
    gasWanted: BigInt(gasWanted),
    gasUsed: BigInt(gasUsed),
    events,
  };
}

export const refusal = (error: ChainError): Outcome => ({
  gasWanted: 0,
  gasUsed: 0,
  events: [],
  responses: [],
  error,
});

/** The one way through which every transaction runs, in every mode. */
export class Pipeline {
  readonly #handler: Handler;
  readonly #development: boolean;

  constructor(
    private readonly chain: Chain,
    { simulationGasLimit, logger, development = false }: PipelineOptions,
  ) {
    this.#development = development;
    const recover = recoverer(chain.definition.recoveryHandlers ?? [], logger);
    this.#handler = stack(
      [recovery(recover), this.#routing, metering(simulationGasLimit), ante(chain.ante), checkpoint],
      runMessages(chain.dispatcher, recover),
    );
  }

  run(context: Context, transaction: Transaction | ChainError): Outcome {
    const { blockGas } = context.scope;
    if (context.mode === "finalize" && blockGas.consumed >= blockGas.limit) {
      return refusal(new ChainError(outOfGas, "no block gas left to run tx"));
    }
    if (transaction instanceof ChainError) return refusal(transaction);
    const events: Event[] = [];
    const run: Run = { transaction, messages: [], gasWanted: 0, responses: [] };
    this.#handler(context.with({ events }), run);
    const { gasWanted, gas, responses, error } = run;
    return {
      gasWanted,
      gasUsed: Math.min(gas?.consumed ?? 0, Number.MAX_SAFE_INTEGER),
      events,
      responses,
      error,
    };
  }

  /** Starts the work that the ante steps can do ahead and off this thread. It never changes a result. */
  prepare(context: Context, transaction: Transaction | ChainError): Promise<unknown> | undefined {
    if (transaction instanceof ChainError) return undefined;
    try {
      const described = this.#describe(context, transaction, this.#route(context, transaction));
      const work = this.chain.ante.flatMap((step) => step.prepare?.(described, transaction) ?? []);
      return work.length > 1 ? Promise.all(work) : work[0];
    } catch {
      // The run proper meets the same throw, and knows what to make of it.
      return undefined;
    }
  }

  readonly #routing: Middleware = (next) => (context, run) => {
    const routing = this.#route(context, run.transaction);
    run.messages = routing.messages;
    next(this.#describe(context, run.transaction, routing), run);
  };

  #describe(context: Context, { bytes, hash, body }: Transaction, { signers }: Routing): Context {
    const unsigned =
      this.#development &&
      context.mode === "finalize" &&
      body.extensionOptions.some(({ typeUrl }) => typeUrl === unsignedTypeUrl);
    return context.with({ transaction: { bytes, hash, signers, unsigned, scratch: new Map() } });
  }

  #route(context: Context, transaction: Transaction): Routing {
    const known = transaction.remembered.get(this) as Routing | undefined;
    if (known) return known;
    const { dispatcher } = this.chain;
    const stranger = transaction.messages.find(({ typeUrl }) => !dispatcher.routes.has(typeUrl));
    if (stranger) throw new ChainError(txDecode, `${stranger.typeUrl} is not a message of this chain`);
    if (transaction.messages.length === 0)
      throw new ChainError(invalidRequest, "must contain at least one message");
    if (!transaction.authInfo.fee) throw new ChainError(uncoded, "missing fee");
    const messages = transaction.messages.map((message) => dispatcher.check(context, message));
    const signers = new Set(messages.flatMap((message) => message.signers));
    if (transaction.fee.payer) signers.add(context.address(transaction.fee.payer, "fee payer address"));
    const routing = { messages, signers: [...signers] };
    transaction.remembered.set(this, routing);
    return routing;
  }
}
