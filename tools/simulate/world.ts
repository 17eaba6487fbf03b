import {
  create,
  type DescMessage,
  type DescMethodUnary,
  fromBinary,
  type Message,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from "@bufbuild/protobuf";
import { LRUCache } from "lru-cache";
import type { Application } from "../../src/app/application.ts";
import type { BlockInfo } from "../../src/app/context.ts";
import { pathOf } from "../../src/app/service.ts";
import { defaultDenom, defaultPrefix } from "../../src/chain/development.ts";
import { type Signer, signerFromPrivateKey } from "../../src/client/signer.ts";
import { encodeBech32 } from "../../src/encoding/address.ts";
import { typeUrlOf } from "../../src/encoding/any.ts";
import { toHex } from "../../src/encoding/binary.ts";
import type { Event } from "../../src/generated/tendermint/abci/types_pb.ts";
import { Query as ConsortiumQuery } from "../../src/generated/weft/consortium/v1/query_pb.ts";
import { fundedAccounts } from "../../src/node/development-node.ts";
import { privateKeyOf } from "../../src/testing/signer.ts";
import type { Random } from "./random.ts";
import { Vocabulary } from "./vocabulary.ts";

const rememberedEvents = 40;

/** The last entries of a list, so that a generator's work does not grow with the chain. */
export const recent = { pagination: { limit: 12n, reverse: true } };

/** What generators see: the last committed state, the actors, and what has happened lately. */
export class World {
  readonly signers = new Map<string, Signer>(
    fundedAccounts(defaultPrefix).map((account) => [
      account.address,
      signerFromPrivateKey(privateKeyOf(account)),
    ]),
  );
  readonly actors: readonly string[] = [...this.signers.keys()];
  readonly vocabulary = new Vocabulary();
  /** Messages that must come before the one that is being made, in its transaction. */
  prelude: Message[] = [];
  readonly #answers = new LRUCache<string, Message>({ max: 1000 });
  readonly #events = new Map<string, Record<string, string>[]>();

  constructor(
    readonly application: Application,
    readonly random: Random,
  ) {}

  get block(): BlockInfo {
    return this.application.reader.queryContext(0n).block;
  }

  get authority(): string {
    return this.query(ConsortiumQuery.method.authority, {}).authority;
  }

  actor(): string {
    return this.random.pick(this.actors);
  }

  /** An address that has no account. */
  stranger(): string {
    return encodeBech32(defaultPrefix, this.random.bytes(20));
  }

  coin(most = 1000, denom = defaultDenom): { denom: string; amount: string } {
    return { denom, amount: `${this.random.integer(1, most)}` };
  }

  query<Input extends DescMessage, Output extends DescMessage>(
    method: DescMethodUnary<Input, Output>,
    request: MessageInitShape<Input>,
  ): MessageShape<Output> {
    const bytes = toBinary(method.input, create(method.input, request));
    const path = pathOf(method);
    const key = `${this.application.store.version} ${path} ${toHex(bytes)}`;
    const answer =
      this.#answers.get(key) ??
      fromBinary(method.output, this.application.reader.runQuery(path, bytes, 0n).value);
    this.#answers.set(key, answer);
    return answer as MessageShape<Output>;
  }

  /** The attributes of the latest events of a type. */
  events(type: string): readonly Record<string, string>[] {
    return this.#events.get(type) ?? [];
  }

  witness(events: readonly Event[]): void {
    for (const { type, attributes } of events) {
      const named = Object.fromEntries(attributes.map(({ key, value }) => [key, value]));
      this.#events.set(type, [...this.events(type), named].slice(-rememberedEvents));
    }
  }
}

/** Makes messages of one type that are likely to succeed. It throws NothingToPick if none could. */
export interface Generator {
  readonly typeUrl: string;
  readonly weight: number;
  make(world: World): Message;
}

const usualWeight = 4;

export function generator<Input extends DescMessage>(
  { input }: DescMethodUnary<Input>,
  make: (world: World, random: Random) => MessageInitShape<Input>,
  weight = usualWeight,
): Generator {
  return { typeUrl: typeUrlOf(input), weight, make: (world) => create(input, make(world, world.random)) };
}
