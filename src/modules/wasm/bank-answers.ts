import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { pathOf } from "../../app/service.ts";
import { type Coin, isDenom } from "../../encoding/coins.ts";
import { invalidCoins, notFound } from "../../generated/core/errors.ts";
import type { Metadata } from "../../generated/cosmos/bank/v1beta1/bank_pb.ts";
import { Query } from "../../generated/cosmos/bank/v1beta1/query_pb.ts";
import { type Fields, readBytes, readFields, readText, readUint64 } from "../../vm/json.ts";
import type { Answer } from "./contract-queries.ts";

export const coinJson = ({ denom, amount }: Coin): object => ({ denom, amount: amount.toString() });

const addressIn = (context: Context, body: Fields) => context.address(readText(body.address));

function denomIn(body: Fields): string {
  const denom = readText(body.denom);
  if (!isDenom(denom)) throw new ChainError(invalidCoins, `invalid denom: ${denom}`);
  return denom;
}

const metadataJson = (metadata: Metadata): object => ({
  description: metadata.description,
  denom_units: metadata.denomUnits.map(({ denom, exponent, aliases }) => ({ denom, exponent, aliases })),
  base: metadata.base,
  display: metadata.display,
  name: metadata.name,
  symbol: metadata.symbol,
  uri: metadata.uri,
  uri_hash: metadata.uriHash,
});

export const bankAnswers: Record<string, Answer> = {
  all_balances: (context, body, { environment }) => ({
    amount: environment.keepers.bank.balances(context, addressIn(context, body)).map(coinJson),
  }),
  balance(context, body, { environment }) {
    const address = addressIn(context, body);
    const denom = denomIn(body);
    return { amount: coinJson({ denom, amount: environment.keepers.bank.balance(context, address, denom) }) };
  },
  supply(context, body, { environment }) {
    const denom = denomIn(body);
    return { amount: coinJson({ denom, amount: environment.keepers.bank.supply(context, denom) }) };
  },
  denom_metadata(context, body, { environment }) {
    const metadata = environment.keepers.bank.metadata(context, readText(body.denom));
    if (!metadata) throw new ChainError(notFound, readText(body.denom));
    return { metadata: metadataJson(metadata) };
  },
  all_denom_metadata(context, body, { environment }) {
    const { key, limit, reverse } = readFields(body.pagination);
    const method = Query.method.denomsMetadata;
    const pagination = { key: readBytes(key), limit: readUint64(limit), reverse: reverse === true };
    const request = toBinary(method.input, create(method.input, { pagination }));
    const page = fromBinary(method.output, environment.dispatcher.query(context, pathOf(method), request));
    const nextKey = page.pagination?.nextKey;
    return { metadata: page.metadatas.map(metadataJson), next_key: nextKey?.length ? nextKey : undefined };
  },
};
