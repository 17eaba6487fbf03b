// Turns the triples that a machine constructs into actions and memory.
import { create, type MessageInitShape, toJsonString } from "@bufbuild/protobuf";
import { canonicalGraph } from "../client/rdf/canonical-form.ts";
import type { Quad } from "../client/rdf/quads.ts";
import { namespaces } from "../encoding/rdf/terms.ts";
import { messageOf, UserError } from "../encoding/user-error.ts";
import { type Action, ActionSchema } from "../generated/weft/contract/v1/types_pb.ts";
import { type Subject, shortName, subjectsOf } from "./subjects.ts";

export const memoryIri = `${namespaces.xrn}memory`;

/** Reads an account's URI, or its address as it is. */
const addressOf = (text: string): string =>
  text.replace(/^xrn:account\/(.*)/, (_, encoded) => encoded.replace(/%([0-7][\dA-F])/g, unescapeByte));

const unescapeByte = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));

function coinOf(subject: Subject): { denom: string; amount: string } {
  const text = subject.one("amount");
  const [, amount] = /^\+?0*([1-9]\d*)(?:\.0*)?$/.exec(text) ?? [];
  if (!amount) throw new UserError(`its xrn:amount, ${text.slice(0, 40)}, is no whole number above 0`);
  return { denom: subject.optional("denom") ?? "", amount };
}

type Kind = NonNullable<MessageInitShape<typeof ActionSchema>["kind"]>;
/** Gives what was constructed about a subject that an action names. */
type Take = (id: string) => Quad[];

const readers = new Map<string, (subject: Subject, take: Take) => Kind>(
  Object.entries({
    Pay(subject): Kind {
      subject.allowOnly("to", "amount", "denom", "from");
      const from = addressOf(subject.optional("from") ?? "");
      return { case: "pay", value: { to: addressOf(subject.one("to")), amount: coinOf(subject), from } };
    },
    Mint(subject): Kind {
      subject.allowOnly("to", "amount", "denom");
      return { case: "mint", value: { to: addressOf(subject.one("to")), amount: coinOf(subject) } };
    },
    CreateContract(subject, take): Kind {
      subject.allowOnly("code", "amount", "denom", "initialMemory");
      const memory = subject.all("initialMemory").flatMap(take);
      const state = canonicalGraph(memory.map((quad) => aboutMemory(quad)));
      const deposit = subject.optional("amount") === undefined ? undefined : coinOf(subject);
      return { case: "create", value: { code: subject.one("code"), state, deposit } };
    },
    SignClaim(subject, take): Kind {
      subject.allowOnly("about");
      const claim = subject.all("about").flatMap(take);
      if (claim.length === 0) throw new UserError("nothing is constructed about its xrn:about");
      return { case: "sign", value: canonicalGraph(claim) };
    },
  } satisfies Record<string, (subject: Subject, take: Take) => Kind>),
);

export const aboutMemory = ({ predicate, object }: Pick<Quad, "predicate" | "object">): Quad => ({
  subject: { termType: "NamedNode", value: memoryIri },
  predicate,
  object,
  graph: { termType: "DefaultGraph", value: "" },
});

/** The actions come in an order that does not depend on that of the triples. */
export function readConstructed(quads: readonly Quad[]): { actions: Action[]; memory: Quad[] } {
  const subjects = subjectsOf(quads);
  const unused = new Set(subjects.keys());
  const take: Take = (id) => {
    unused.delete(id);
    return subjects.get(id)?.quads ?? [];
  };
  const actions: [order: string, action: Action][] = [];
  for (const subject of subjects.values()) {
    for (const type of new Set(subject.types)) {
      const read = readers.get(type);
      if (!read) continue;
      unused.delete(subject.id);
      try {
        const action = create(ActionSchema, { kind: read(subject, take) });
        actions.push([`${action.kind.case === "mint" ? 0 : 1}${toJsonString(ActionSchema, action)}`, action]);
      } catch (error) {
        throw error instanceof UserError
          ? new UserError(`a constructed xrn:${type}: ${messageOf(error)}`)
          : error;
      }
    }
  }
  const memory = take(memoryIri);
  for (const id of unused) {
    const [{ predicate, object }] = take(id);
    throw new UserError(
      `a constructed triple, with ${shortName(predicate.value)} ${shortName(object.value)}, is part of no action and not about xrn:memory`,
    );
  }
  actions.sort(([left], [right]) => Buffer.compare(Buffer.from(left), Buffer.from(right)));
  return { actions: actions.map(([, action]) => action), memory };
}
