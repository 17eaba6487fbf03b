import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { startModule } from "../../app/fixtures/module-harness.ts";
import { groupAddress } from "../../encoding/group-address.ts";
import { maxDepth } from "../../generated/group/constants.ts";
import * as errors from "../../generated/group/errors.ts";
import { Msg } from "../../generated/weft/group/v1/tx_pb.ts";
import { groupModule } from "./module.ts";

const keys = [..."abcde"].map((letter) => letter.repeat(20));
const group = (id) => groupAddress(BigInt(id));

function start() {
  const accounts = new Set();
  const auth = {
    ensureAccount: (_, address) => accounts.add(address),
    hasAccount: (_, address) => accounts.has(address),
  };
  const harness = startModule(groupModule, { keepers: { auth } });
  const text = (address) => harness.context.bech32(address);
  const terms = ({ members, threshold }) => ({
    members: members.map(([address, weight]) => ({ address: text(address), weight: `${weight}` })),
    decisionThreshold: `${threshold}`,
  });
  return {
    ...harness,
    keeper: harness.instance.keeper,
    create: (fields) => harness.send(Msg.method.createGroup, terms(fields)),
    update: (address, signers, fields, ignoreOuterGroups) =>
      harness.send(Msg.method.updateGroup, {
        ...terms(fields),
        address: text(address),
        signers: signers.map(text),
        ignoreOuterGroups,
      }),
  };
}

/** The rules as the spec words them, with no thought for cost. */
class Model {
  groups = new Map();

  members = (address) => this.groups.get(address)?.members ?? [];
  contains = (outer, address) =>
    this.members(outer).some(([member]) => member === address || this.contains(member, address));
  depth = (address) =>
    this.groups.has(address)
      ? 1 + Math.max(...this.members(address).map(([member]) => this.depth(member)))
      : 0;
  weight = (address, signers) =>
    this.members(address).reduce(
      (sum, [member, weight]) => sum + (this.satisfies(member, signers) ? weight : 0),
      0,
    );
  satisfies = (address, signers) =>
    signers.includes(address) ||
    (this.groups.has(address) && this.weight(address, signers) >= this.groups.get(address).threshold);

  /** Applies the change, or gives every error that it deserves. */
  set(address, terms) {
    const members = terms.members.map(([member]) => member);
    if (members.some((member) => !keys.includes(member) && !this.groups.has(member)))
      return [errors.unknownMemberGroup];
    if (members.some((member) => member === address || this.contains(member, address))) {
      return [errors.cycle, errors.nestedTooDeep];
    }
    const before = new Map(this.groups);
    this.groups.set(address, terms);
    if ([...this.groups.keys()].every((each) => this.depth(each) <= maxDepth)) return [undefined];
    this.groups = before;
    return [errors.nestedTooDeep];
  }
}

// A number counts back from the newest group, so that chains grow deep. The largest names one too new.
const actor = fc.oneof(fc.constantFrom(...keys), fc.constantFrom(1, 1, 1, 1, 2, 3, 5, 8, 0));
const step = fc.record({
  target: fc.option(fc.nat(), { freq: 2 }),
  members: fc.array(fc.tuple(actor, fc.integer({ min: 1, max: 4 })), { minLength: 1, maxLength: 4 }),
  quota: fc.nat(),
  signers: fc.array(actor, { maxLength: 5 }),
});

test("authorization, membership and refusals match the model on random graphs", () => {
  const seen = new Set();
  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 50, size: "max" }), (steps) => {
    const { create, update, keeper, context, instance } = start();
    const model = new Model();
    for (const { target, quota, ...chosen } of steps) {
      const count = model.groups.size;
      const resolve = (each) =>
        typeof each === "string" ? each : each > count ? keys[0] : group(count - each);
      const members = [...new Map(chosen.members.map(([each, weight]) => [resolve(each), weight]))];
      const terms = {
        members,
        threshold: 1 + (quota % members.reduce((sum, [, weight]) => sum + weight, 0)),
      };
      const signers = chosen.signers.map(resolve);
      const address = group(target === null || count === 0 ? count : target % count);
      const exists = model.groups.has(address);
      const expected =
        exists && !model.satisfies(address, signers) ? [errors.notAuthorized] : model.set(address, terms);
      const refusal = exists ? update(address, signers, terms) : create(terms);
      assert.ok(expected.includes(refusal), `${refusal?.description} for ${expected[0]?.description}`);
      seen.add(refusal);

      for (const each of model.groups.keys()) {
        assert.equal(keeper.authorizes(context, each, signers), model.satisfies(each, signers));
      }
      if (!model.groups.has(address)) continue;
      assert.equal(
        keeper.tally(context, address, signers).approvedWeight,
        `${model.weight(address, signers)}`,
      );
      assert.deepEqual(
        keeper.strangers(context, address, signers),
        signers.filter((signer) => !model.contains(address, signer)),
      );
    }
    assert.deepEqual([...instance.invariants(context)], []);
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
  for (const refusal of [
    errors.cycle,
    errors.nestedTooDeep,
    errors.notAuthorized,
    errors.unknownMemberGroup,
  ]) {
    assert.ok(seen.has(refusal), `no run met "${refusal.description}"`);
  }
});

test("gas follows the number of memberships, not the number of paths", () => {
  const gasFor = (layers) => {
    const { create, keeper, context, gasOf } = start();
    const width = 5;
    let layer = keys;
    for (let level = 0; level < layers; level++) {
      const members = layer.map((address) => [address, 1]);
      for (let index = 0; index < width; index++)
        assert.equal(create({ members, threshold: width }), undefined);
      layer = keys.map((_, index) => group(level * width + index));
    }
    return gasOf(() => assert.ok(keeper.authorizes(context, layer[0], keys)));
  };
  assert.ok(gasFor(8) > gasFor(4));
  assert.ok(gasFor(8) < 3 * gasFor(4));
});

test("an outer group that was outgrown counts members down to the limit", () => {
  const { create, update, keeper, context } = start();
  const only = (address) => ({ members: [[address, 1]], threshold: 1 });
  create(only(keys[1]));
  create(only(keys[0]));
  for (let id = 2; id <= maxDepth; id++) create(only(group(id - 1)));
  assert.equal(update(group(1), [keys[0]], only(group(0)), true), undefined);
  assert.equal(keeper.authorizes(context, group(maxDepth - 1), [keys[1]]), true);
  assert.equal(keeper.authorizes(context, group(maxDepth), [keys[1]]), false);
  assert.equal(keeper.authorizes(context, group(maxDepth), [group(0)]), true);
  assert.deepEqual(keeper.strangers(context, group(maxDepth), [keys[1], group(0)]), [keys[1]]);
});
