import type { Any } from "@bufbuild/protobuf/wkt";
import { packAny } from "../../encoding/any.ts";
import { messageEvent, messageFailureEvent } from "../../generated/core/events.ts";
import { MsgFailureResponseSchema } from "../../generated/cosmos/tx/v1beta1/tx_pb.ts";
import { OutOfGas } from "../../store/gas.ts";
import type { Context } from "../context.ts";
import type { Dispatcher } from "../dispatcher.ts";
import { ChainError } from "../errors.ts";
import { attribute, type Event } from "../events.ts";
import { recordError } from "../evidence.ts";
import type { RoutedMessage } from "../module.ts";
import type { Handler, Recover } from "./middleware.ts";

const atIndex = (error: ChainError, index: number): ChainError =>
  error.wrap(`failed to execute message; message index: ${index}`);

function runMessage(dispatcher: Dispatcher, context: Context, message: RoutedMessage, index: number): Any {
  const events: Event[] = [];
  const response = dispatcher.run(context.with({ events }), message);
  const named = events.some(({ attributes }) => attributes.some(({ key }) => key === "module"));
  const first = context.events.length;
  context.emit(messageEvent, {
    action: message.typeUrl,
    sender: message.signers.length > 0 ? context.bech32(message.signers[0]) : undefined,
    module: named ? undefined : message.typeUrl.split(".", 2)[1],
  });
  for (const event of events) context.events.push(event);
  const position = attribute("msg_index", String(index));
  for (let next = first; next < context.events.length; next++) context.events[next].attributes.push(position);
  return response;
}

/** The last layer of the stack: it runs the messages, all or nothing unless the transaction is non-atomic. */
export function runMessages(dispatcher: Dispatcher, recover: Recover): Handler {
  const atomic: Handler = (context, run) => {
    run.responses = run.messages.map((message, index) => {
      try {
        return runMessage(dispatcher, context, message, index);
      } catch (thrown) {
        throw thrown instanceof ChainError ? atIndex(thrown, index) : thrown;
      }
    });
  };

  const nonAtomic: Handler = (context, run) => {
    const failures: ChainError[] = [];
    run.responses = run.messages.map((message, index) => {
      try {
        return context.atomically((branch) => runMessage(dispatcher, branch, message, index));
      } catch (thrown) {
        if (thrown instanceof OutOfGas || context.gas.consumed > context.gas.limit) throw thrown;
        const error = recover(thrown, context);
        const { codespace, code } = error.definition;
        failures.push(atIndex(error, index));
        recordError(error.definition);
        context.emit(messageFailureEvent, {
          action: message.typeUrl,
          codespace,
          code: String(code),
          error: error.message,
          msg_index: String(index),
        });
        return packAny(MsgFailureResponseSchema, { codespace, code });
      }
    });
    if (failures.length === run.messages.length) throw failures[0];
  };

  return (context, run) => (run.transaction.nonAtomic ? nonAtomic : atomic)(context, run);
}
