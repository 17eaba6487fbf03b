// Writes the transactions of each block, and keeps count of which messages have succeeded.
import { clone, create, type DescMessage, fromBinary, type Message } from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import type { Any } from "@bufbuild/protobuf/wkt";
import { defaultDenom } from "../../src/chain/development.ts";
import type { CompleteTx } from "../../src/client/transaction.ts";
import { typeUrlOf } from "../../src/encoding/any.ts";
import { openAny } from "../../src/encoding/open-any.ts";
import { second } from "../../src/encoding/time.ts";
import { UserError } from "../../src/encoding/user-error.ts";
import { TxMsgDataSchema } from "../../src/generated/cosmos/base/abci/v1beta1/result_pb.ts";
import {
  FeeSchema,
  MsgFailureResponseSchema,
  TxBodySchema,
} from "../../src/generated/cosmos/tx/v1beta1/tx_pb.ts";
import { type ExecTxResult, RequestCheckTxSchema } from "../../src/generated/tendermint/abci/types_pb.ts";
import { Status } from "../../src/generated/weft/proposal/v1/proposal_pb.ts";
import { MsgCreateProposalResponseSchema } from "../../src/generated/weft/proposal/v1/tx_pb.ts";
import { generators } from "./generators/index.ts";
import { Mutator, spoilBytes } from "./mutate.ts";
import { NothingToPick, times } from "./random.ts";
import { allSigners, govern, type SigningOptions, sign, signersOf } from "./signing.ts";
import type { Generator, World } from "./world.ts";

/** Only a development chain's controls can send it, so the simulation sees it refused. */
const unsendable = ["/weft.wasm.v1.MsgImportContract"];
const gas = 20_000_000n;
const lots = generators.flatMap((generator) => times(generator.weight, () => generator));

/** A generator's message, and what a transaction must hold to send it. The last of those carries it. */
export interface Draft {
  readonly subject: Message;
  readonly messages: readonly Message[];
  readonly governed: boolean;
}

export interface Written {
  readonly bytes: Uint8Array;
  readonly drafts: readonly Draft[];
}

export class Author {
  readonly successes = new Map<string, number>();
  /** The last refusal of each type of message, to say why one never succeeds. */
  readonly refusals = new Map<string, string>();
  readonly mutator: Mutator;
  #waiting = new Map<string, bigint>();

  constructor(readonly world: World) {
    const { registry, dispatcher } = world.application.chain;
    this.mutator = new Mutator(world.random, world.vocabulary, registry);
    for (const typeUrl of dispatcher.routes.keys())
      if (!unsendable.includes(typeUrl)) this.successes.set(typeUrl, 0);
  }

  get withoutGenerator(): string[] {
    const { routes } = this.world.application.chain.dispatcher;
    return [...routes.keys()].filter((type) => !generators.some(({ typeUrl }) => typeUrl === type));
  }

  get neverSucceeded(): string[] {
    return [...this.successes].flatMap(([typeUrl, count]) => (count === 0 ? [typeUrl] : []));
  }

  draft(generator: Generator, spoil = false, lasting = false): Draft | undefined {
    const { world } = this;
    world.prelude = [];
    let valid: Message;
    try {
      valid = generator.make(world);
    } catch (error) {
      if (error instanceof NothingToPick) return undefined;
      throw error;
    }
    const subject = spoil ? this.#spoil(valid) : valid;
    const governed = signersOf(world, valid).includes(world.authority);
    // Parameters that pass their checks can still shut everyone out, so sound ones follow them.
    const actions = spoil && !lasting ? [subject, valid] : [subject];
    return { subject, governed, messages: [...world.prelude, governed ? govern(world, actions) : subject] };
  }

  /** A transaction that should succeed. */
  async honest(drafts: readonly Draft[], options: SigningOptions = {}): Promise<Written> {
    const messages = drafts.flatMap((draft) => draft.messages);
    const fees = [{ denom: defaultDenom, amount: 5000n }];
    return { drafts, bytes: await sign(this.world, messages, { gas, fees, ...options }) };
  }

  /** The transactions of a block. Spoilt parameters stay in force only in the `last`. */
  async write(count: number, last: boolean): Promise<Written[]> {
    const { random, application } = this.world;
    const written: Written[] = [];
    this.#waiting = new Map();
    while (written.length < count) {
      const drafts = times(random.oneIn(5) ? random.integer(2, 4) : 1, () => this.#anyDraft(last));
      const options = this.#options(drafts.length);
      let { bytes } = await this.honest(drafts, options).catch((error) => {
        if (!(error instanceof UserError)) throw error;
        return this.honest(drafts, { ...options, signMode: "direct" });
      });
      if (random.oneIn(40)) bytes = spoilBytes(bytes, random);
      // What CheckTx refuses goes in too, as a dishonest proposer could put it there.
      const { code } = await application.checkTx(create(RequestCheckTxSchema, { tx: bytes }));
      if (code === 0 && !options.unordered) this.#wait(drafts);
      written.push({ bytes, drafts });
      if (random.oneIn(50)) written.push({ bytes, drafts });
    }
    return written;
  }

  record({ drafts }: Written, { code, log, data, events }: ExecTxResult): void {
    const { world } = this;
    const { registry } = world.application.chain;
    const responses = fromBinary(TxMsgDataSchema, data).msgResponses;
    let position = -1;
    if (code === 0) world.witness(events);
    for (const { subject, messages, governed } of drafts) {
      const schema = this.#schemaOf(subject);
      const typeUrl = typeUrlOf(schema);
      position += messages.length;
      const refusal = code === 0 ? refusalIn(responses[position], governed) : log;
      if (refusal) this.refusals.set(typeUrl, refusal);
      else {
        this.successes.set(typeUrl, (this.successes.get(typeUrl) ?? 0) + 1);
        world.vocabulary.learn(reflect(schema, subject));
        world.vocabulary.learn(openAny(responses[position], registry));
      }
    }
  }

  #anyDraft(last: boolean): Draft {
    const { random } = this.world;
    const missing = generators.filter(({ typeUrl }) => this.successes.get(typeUrl) === 0);
    for (;;) {
      const hurried = missing.length > 0 && random.oneIn(3);
      const draft = this.draft(random.pick(hurried ? missing : lots), !hurried && random.oneIn(3), last);
      if (draft) return draft;
    }
  }

  #spoil(valid: Message): Message {
    const { random } = this.world;
    const schema = this.#schemaOf(valid);
    if (random.oneIn(8)) return this.mutator.fill(reflect(schema)).message;
    const spoilt = reflect(schema, clone(schema, valid));
    for (let count = random.integer(1, 2); count > 0; count--) this.mutator.mutate(spoilt);
    return spoilt.message;
  }

  #options(drafts: number): SigningOptions {
    const { random, block } = this.world;
    const nonAtomic = drafts > 1 && random.oneIn(2);
    const unordered = random.oneIn(6);
    return {
      ...{ nonAtomic, unordered, waiting: this.#waiting },
      gas: random.oneIn(12) ? BigInt(random.integer(0, 300_000)) : gas,
      signMode: !nonAtomic && random.oneIn(4) ? "amino-json" : "direct",
      memo: random.oneIn(5) ? random.text() : "",
      timeoutTimestamp: unordered ? block.time + 60n * second + BigInt(random.integer(0, 1e9)) : undefined,
      edit: random.oneIn(25) ? (whole) => this.#spoilEnvelope(whole) : undefined,
    };
  }

  #spoilEnvelope({ body, authInfo }: CompleteTx): void {
    const messages = body.messages.splice(0);
    this.mutator.mutate(
      this.world.random.pick([reflect(TxBodySchema, body), reflect(FeeSchema, authInfo.fee)]),
    );
    // The messages stay, so that each response still belongs to its draft.
    body.messages = messages;
  }

  #wait(drafts: readonly Draft[]): void {
    const messages = drafts.flatMap((draft) => draft.messages);
    for (const signer of allSigners(this.world, messages)) {
      this.#waiting.set(signer, (this.#waiting.get(signer) ?? 0n) + 1n);
    }
  }

  #schemaOf({ $typeName }: Message): DescMessage {
    return this.world.application.chain.registry.getMessage($typeName) as DescMessage;
  }
}

/** A transaction can succeed although one of its messages, or a proposal's action, has failed. */
function refusalIn(response: Any | undefined, governed: boolean): string | undefined {
  if (!response || response.typeUrl === typeUrlOf(MsgFailureResponseSchema)) return "it failed by itself";
  if (!governed || response.typeUrl !== typeUrlOf(MsgCreateProposalResponseSchema)) return undefined;
  const { status, failure } = fromBinary(MsgCreateProposalResponseSchema, response.value).outcome ?? {};
  return status === Status.EXECUTED ? undefined : `its proposal met ${failure?.codespace}/${failure?.code}`;
}
