// Reads a state machine from its graph. See specs/node/state-machines.md.
import type { Quad } from "../client/rdf/quads.ts";
import { UserError } from "../encoding/user-error.ts";
import { type CheckedQuery, checkQuery, type QueryForm } from "./sparql.ts";
import { Subject, shortName, subjectsOf } from "./subjects.ts";

export interface PlacedQuery extends CheckedQuery {
  /** Where in the machine it is, for messages. */
  readonly place: string;
}

export interface MachineTransition {
  readonly priority: bigint;
  readonly guard: PlacedQuery;
  readonly target: string;
  readonly onLeave: readonly PlacedQuery[];
}

export interface MachineState {
  readonly isFinal: boolean;
  readonly onEnter: readonly PlacedQuery[];
  readonly onReenter: readonly PlacedQuery[];
  readonly nextTime: readonly PlacedQuery[];
  /** In the order in which they are tried. */
  readonly transitions: readonly MachineTransition[];
}

export interface Machine {
  readonly initial: string;
  readonly states: ReadonlyMap<string, MachineState>;
  readonly queries: readonly PlacedQuery[];
  /** A machine with any cannot be run. */
  readonly problems: readonly string[];
}

const stateTypes = ["State", "FinalState"];

class Reader {
  readonly problems: string[] = [];
  readonly queries: PlacedQuery[] = [];
  readonly stateIds: ReadonlySet<string>;
  readonly #owned = new Set<string>();
  prologue = "";

  constructor(readonly subjects: ReadonlyMap<string, Subject>) {
    const states = [...subjects.values()].filter(({ types }) =>
      types.some((type) => stateTypes.includes(type)),
    );
    this.stateIds = new Set(states.map(({ id }) => id).sort());
  }

  /** Notes a mistake and goes on, so that an author sees them all at once. */
  note<Value>(place: string, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.problems.push(`${place}: ${error.message}`);
      return undefined;
    }
  }

  stateNamedBy(subject: Subject, property: string): string {
    const id = subject.one(property);
    if (this.stateIds.has(id)) return id;
    throw new UserError(`its xrn:${property} ${shortName(id)} is no xrn:State or xrn:FinalState`);
  }

  #queries(owner: string, subject: Subject, property: string, form: QueryForm): PlacedQuery[] {
    const place = `${owner}, xrn:${property}`;
    return subject.all(property).flatMap(
      (text) =>
        this.note(place, () => {
          const query = { ...checkQuery(text, this.prologue), place };
          if (query.form !== form) throw new UserError(`the query must be ${form}, not ${query.form}`);
          this.queries.push(query);
          return query;
        }) ?? [],
    );
  }

  #transition(owner: string, id: string): MachineTransition[] {
    const subject = this.subjects.get(id) ?? new Subject(id);
    const [named] = subject.all("target");
    const place = `${owner}, transition${named ? ` to ${shortName(named)}` : ""}`;
    const read = this.note(place, () => {
      // Sharing would let a small graph ask for very many checks.
      if (this.#owned.has(id)) throw new UserError("it belongs to another state too");
      this.#owned.add(id);
      const [guard] = this.#queries(place, subject, "guard", "ASK");
      const onLeave = this.#queries(place, subject, "onLeave", "CONSTRUCT");
      subject.allowOnly("guard", "target", "onLeave", "priority");
      subject.one("guard");
      const priority = subject.optional("priority") ?? "0";
      if (!/^[+-]?\d{1,18}$/.test(priority)) throw new UserError("its xrn:priority is no integer");
      return { priority: BigInt(priority), guard, target: this.stateNamedBy(subject, "target"), onLeave };
    });
    return read ? [read] : [];
  }

  state(id: string): MachineState {
    const subject = this.subjects.get(id) as Subject;
    const place = `state ${shortName(id)}`;
    const isFinal = subject.types.includes("FinalState");
    const transitions = subject.all("transition").flatMap((each) => this.#transition(place, each));
    this.note(place, () => {
      subject.allowOnly("onEnter", ...(isFinal ? [] : ["onReenter", "nextTime", "transition"]));
      if (new Set(transitions.map(({ priority }) => priority)).size === transitions.length) return;
      throw new UserError("not deterministic: its transitions each need a different xrn:priority");
    });
    return {
      isFinal,
      onEnter: this.#queries(place, subject, "onEnter", "CONSTRUCT"),
      onReenter: this.#queries(place, subject, "onReenter", "CONSTRUCT"),
      nextTime: this.#queries(place, subject, "nextTime", "SELECT"),
      transitions: transitions.sort((left, right) => Number(left.priority - right.priority)),
    };
  }
}

export function readMachine(quads: readonly Quad[]): Machine {
  const reader = new Reader(subjectsOf(quads));
  const roots = [...reader.subjects.values()].filter(({ types }) => types.includes("StateMachine"));
  const initial = reader.note("the machine", () => {
    if (roots.length !== 1)
      throw new UserError(`there must be one xrn:StateMachine, and there are ${roots.length}`);
    reader.prologue = roots[0].all("prologue").join("\n");
    roots[0].allowOnly("initialState", "prologue");
    return reader.stateNamedBy(roots[0], "initialState");
  });
  const states = new Map([...reader.stateIds].map((id) => [id, reader.state(id)]));
  return { initial: initial ?? "", states, queries: reader.queries, problems: reader.problems };
}
