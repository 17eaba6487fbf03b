import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { startModule } from "../../app/fixtures/module-harness.ts";
import { maxChainLength } from "../../generated/action/constants.ts";
import * as errors from "../../generated/action/errors.ts";
import { Msg } from "../../generated/weft/action/v1/tx_pb.ts";
import { actionModule } from "./module.ts";

const actorAt = (index) => `actor ${index}`.padEnd(20);

function start() {
  const harness = startModule(actionModule);
  const { context, instance } = harness;
  const { keeper } = instance;
  keeper.registerKind({ type: "use", accepts: [], check: (_, parameters) => parameters });
  const link = (method) => (from, to, capability) =>
    harness.send(method, {
      delegator: context.bech32(actorAt(from)),
      delegate: context.bech32(actorAt(to)),
      capability,
    });
  return {
    ...harness,
    delegate: link(Msg.method.delegate),
    undelegate: link(Msg.method.undelegate),
    grant: (actor, _, capability) => keeper.grantRoot(context, actorAt(actor), capability),
    revoke: (actor, _, capability) => keeper.revokeRoot(context, actorAt(actor), capability),
    holds: (actor, capability) => keeper.holds(context, actorAt(actor), capability),
  };
}

/** One capability, searched forwards from the roots. Each move gives the error that it deserves. */
class Model {
  roots = new Set();
  links = new Set();

  holders() {
    const holders = new Set(this.roots);
    for (const holder of holders)
      for (const to of actors) if (this.links.has(`${holder}>${to}`)) holders.add(to);
    return holders;
  }

  grant = (actor) => void this.roots.add(actor);
  revoke = (actor) => void this.roots.delete(actor);
  undelegate = (from, to) => (this.links.delete(`${from}>${to}`) ? undefined : errors.unknownDelegation);

  delegate(from, to) {
    if (!this.holders().has(from)) return errors.notHeld;
    if (from === to) return errors.selfDelegation;
    if (this.links.has(`${from}>${to}`)) return errors.alreadyDelegated;
    this.links.add(`${from}>${to}`);
  }
}

const actors = [0, 1, 2, 3, 4];
// One id starts with the other, so a careless key would mix them up.
const capabilities = ["use/a", "use/ab"];
const move = fc.tuple(
  fc.constantFrom("grant", "revoke", "revoke", "undelegate", "undelegate", ...Array(5).fill("delegate")),
  fc.constantFrom(...actors),
  fc.constantFrom(...actors),
  fc.constantFrom(...capabilities),
);

test("an actor holds a capability exactly while a chain reaches it from a root", () => {
  let deadRings = 0;
  const property = fc.property(fc.array(move, { minLength: 60, maxLength: 120, size: "max" }), (moves) => {
    const chain = start();
    const models = new Map(capabilities.map((capability) => [capability, new Model()]));
    for (const [name, from, to, capability] of moves) {
      const model = models.get(capability);
      assert.equal(chain[name](from, to, capability), model[name](from, to));
      const holders = model.holders();
      for (const actor of actors) assert.equal(chain.holds(actor, capability), holders.has(actor));
      if (!holders.has(from) && model.links.has(`${from}>${to}`) && model.links.has(`${to}>${from}`))
        deadRings++;
    }
    assert.deepEqual([...chain.instance.invariants(chain.context)], []);
  });
  fc.assert(property, { seed: 8, numRuns: 80 });
  assert.ok(deadRings > 0, "no run cut a ring off from its roots");
});

function startLine() {
  const chain = start();
  chain.grant(0, 0, "use/a");
  for (let index = 0; index < maxChainLength; index++)
    assert.equal(chain.delegate(index, index + 1, "use/a"), undefined);
  return chain;
}

test("using a chain costs gas for each link, and cutting it costs the same anywhere", () => {
  const { holds, undelegate, gasOf } = startLine();
  const [near, middle, far] = [4, 8, 12].map((actor) => gasOf(() => assert.ok(holds(actor, "use/a"))));
  assert.ok(middle > near && Math.abs(far - middle - (middle - near)) < 100);
  assert.equal(
    gasOf(() => undelegate(maxChainLength - 1, maxChainLength, "use/a")),
    gasOf(() => undelegate(0, 1, "use/a")),
  );
});

test("a holder whose short cut goes is beyond the limit", () => {
  const { holds, delegate, undelegate } = startLine();
  delegate(0, maxChainLength, "use/a");
  assert.equal(delegate(maxChainLength, maxChainLength + 1, "use/a"), undefined);
  undelegate(0, maxChainLength, "use/a");
  assert.deepEqual([holds(maxChainLength, "use/a"), holds(maxChainLength + 1, "use/a")], [true, false]);
});
