import { create } from "@bufbuild/protobuf";
import {
  type RequestFinalizeBlock,
  type ResponseFinalizeBlock,
  ResponseFinalizeBlockSchema,
} from "../generated/tendermint/abci/types_pb.ts";
import type { Chain } from "./chain.ts";
import { consensusKeeper, lastBlock, sameParams, validatorChanges } from "./consensus.ts";
import type { Context } from "./context.ts";
import type { ChainError } from "./errors.ts";
import { attribute, type Event } from "./events.ts";
import type { Transaction } from "./transaction/decode.ts";
import { type Pipeline, resultOf } from "./transaction/pipeline.ts";

const modeNames = { preBlock: "PreBlock", beginBlock: "BeginBlock", endBlock: "EndBlock" } as const;

function runHooks(chain: Chain, context: Context, hook: keyof typeof modeNames): Event[] {
  const events: Event[] = [];
  for (const { instance } of chain.modules) instance[hook]?.(context.with({ events }));
  for (const event of events) event.attributes.push(attribute("mode", modeNames[hook]));
  return events;
}

/** Everything in a block that comes before its transactions. */
export function openBlock(chain: Chain, context: Context, { height, time }: RequestFinalizeBlock): Event[] {
  lastBlock.set(context, { chainId: context.block.chainId, height, time });
  return [...runHooks(chain, context, "preBlock"), ...runHooks(chain, context, "beginBlock")];
}

/** Runs a whole block on `context`. The response lacks only its app hash. */
export function runBlock(
  chain: Chain,
  pipeline: Pipeline,
  context: Context,
  request: RequestFinalizeBlock,
  transactions: readonly (Transaction | ChainError)[],
): ResponseFinalizeBlock {
  const validators = consensusKeeper.validators(context);
  const params = consensusKeeper.params(context);
  const response = create(ResponseFinalizeBlockSchema);
  const opening = openBlock(chain, context, request);
  response.txResults = transactions.map((transaction) => resultOf(pipeline.run(context, transaction)));
  response.events = [...opening, ...runHooks(chain, context, "endBlock")];
  response.validatorUpdates = validatorChanges(validators, consensusKeeper.validators(context));
  const newParams = consensusKeeper.params(context);
  if (!sameParams(params, newParams)) response.consensusParamUpdates = newParams;
  return response;
}
