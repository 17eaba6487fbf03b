import assert from "node:assert/strict";
import { after, test } from "node:test";
import { parseRdf } from "../client/rdf/read-rdf.ts";
import { runQuery } from "./compute.ts";
import { CodeFault, Evaluation } from "./evaluation.ts";
import { readMachine } from "./machine.ts";
import { step, transitionText } from "./step.ts";

const evaluations = [];
after(() => Promise.all(evaluations.map(({ engine }) => engine.close())));

const rows = [3, 10, 1, 22, 7].map((number) => `<a:n${number}> <a:is> "${number}" .\n`);

async function holding(lines) {
  const evaluation = new Evaluation({ seconds: 60, memoryMegabytes: 256 });
  evaluations.push(evaluation);
  await evaluation.engine.add(lines.join(""));
  return evaluation;
}

const [forwards, backwards] = [await holding(rows), await holding(rows.toReversed())];
const occasion = { time: 10n ** 9n, requester: "xrn:1requester", contract: "xrn:1contract" };
const memory = "<http://regen.network/schema#memory>";

async function stepOf(properties, stored = "", evaluation = forwards) {
  const turtle = `@prefix xrn: <http://regen.network/schema#> .
    <a:m> a xrn:StateMachine ; xrn:initialState <a:start> . <a:start> a xrn:State ; ${properties} .`;
  const machine = readMachine(await parseRdf(turtle, "turtle", "the test"));
  return transitionText((await step(machine, stored, occasion, evaluation)).transition);
}
const entering = (template, where = "") => `xrn:onEnter "CONSTRUCT { ${template} } { ${where} }"`;

test("results do not depend on the order in which the ledger was loaded", async () => {
  for (const text of [
    "SELECT * { ?s <a:is> ?o }",
    "CONSTRUCT { [] <a:of> ?s ; <a:is> ?o } { ?s <a:is> ?o }",
  ]) {
    const [one, other] = await Promise.all(
      [forwards, backwards].map((each) => runQuery(Buffer.from(text), occasion, each)),
    );
    assert.equal(one, other);
    assert.match(one, /n22/);
  }
  const paying = entering("[] a xrn:Pay ; xrn:to 'x' ; xrn:amount ?o", "?s <a:is> ?o");
  const text = await stepOf(paying);
  assert.equal(text, await stepOf(paying, "", backwards));
  assert.equal(JSON.parse(text).actions.length, rows.length);
});

test("each kind of action is read, and mints come first", async () => {
  const template = `[] a xrn:Pay ; xrn:to <xrn:account/my%3A1a> ; xrn:from <xrn:1b> ; xrn:amount 2.0 .
    [] a xrn:SignClaim ; xrn:about <a:field> . <a:field> <a:is> <a:green> .
    [] a xrn:CreateContract ; xrn:code <a:code> ; xrn:amount 3 ; xrn:initialMemory [ <a:parent> ?contract ] .
    [] a xrn:Mint ; xrn:to ?contract ; xrn:amount 1 ; xrn:denom 'tree'`.replaceAll("\n", " ");
  const { actions } = JSON.parse(await stepOf(entering(template, "xrn:request xrn:contract ?contract")));
  assert.deepEqual(actions, [
    { mint: { to: "xrn:1contract", from: "", amount: { denom: "tree", amount: "1" } } },
    {
      create: {
        code: "a:code",
        state: `${memory} <a:parent> <xrn:1contract> .\n`,
        deposit: { denom: "", amount: "3" },
      },
    },
    { pay: { to: "my:1a", from: "xrn:1b", amount: { denom: "", amount: "2" } } },
    { sign: "<a:field> <a:is> <a:green> .\n" },
  ]);
});

test("memory is replaced by property, and a stored state cannot speak for the ledger", async () => {
  const stored = `<a:forged> <a:is> "99" .\n${memory} <a:kept> "1" .\n${memory} <a:most> "old" .\n`;
  const { state } = JSON.parse(
    await stepOf(entering("xrn:memory <a:most> ?m", "SELECT (MAX(?o) AS ?m) { ?s <a:is> ?o }"), stored),
  );
  assert.equal(
    state,
    `${memory} <a:kept> "1" .\n${memory} <a:most> "7" .\n${memory} <http://regen.network/schema#state> <a:start> .\n`,
  );
});

test("the next time is the earliest, in UTC unless it says, and never in the past", async () => {
  const nextOf = async (...times) => {
    const values = times.map((time) => `'${time}'^^xsd:dateTime`).join(" ");
    return JSON.parse(await stepOf(`xrn:nextTime "SELECT ?t { VALUES ?t { UNDEF ${values} } }"`))
      .next_transition_time;
  };
  assert.equal(await nextOf("2030-01-01T12:00:00", "2030-01-01T12:30:00+01:00"), "2030-01-01T11:30:00Z");
  assert.equal(await nextOf("1960-01-01T00:00:00Z"), "1970-01-01T00:00:01Z");
  assert.equal(await nextOf(), null);
});

test("what the code gets wrong is its own fault", async () => {
  const cases = [
    [entering("[] a xrn:Pay ; xrn:to 'x' ; xrn:amount 1.5"), /no whole number/],
    [entering("[] a xrn:Pay ; xrn:amount 1"), /xrn:Pay: it has no xrn:to/],
    [entering("<a:p> a xrn:Pay ; xrn:to 'x' ; xrn:amount 1, 2"), /more than one xrn:amount/],
    [entering("[] a xrn:Payment"), /xrn:Payment, is part of no action/],
    [entering("[] a xrn:SignClaim ; xrn:about <a:b>"), /nothing is constructed/],
    [entering("xrn:memory xrn:state <a:end>"), /only a transition/],
    [entering("[] a xrn:Pay ; xrn:to 'x' ; xrn:amount 1", "?a ?b ?c . ?d ?e ?f"), /at most 32 actions/],
    [`xrn:nextTime "SELECT (1 AS ?t) {}"`, /is no xsd:dateTime/],
    [`xrn:onEnter "ASK {}"`, /must be CONSTRUCT/],
  ];
  for (const [properties, pattern] of cases) {
    await assert.rejects(
      stepOf(properties),
      (error) => error instanceof CodeFault && pattern.test(error.message),
    );
  }
});
