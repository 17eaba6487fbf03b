import assert from "node:assert/strict";
import { Then, When } from "@cucumber/cucumber";

/** The code with which the consortium's action failed, if it did. */
function failureOf({ error, log, responses }) {
  assert.equal(error, undefined, log);
  const { failure } = responses[0].outcome;
  return failure ? `${failure.codespace}/${failure.code}` : undefined;
}

function sendAsAuthority(type, fields) {
  return this.govern({ "@type": `/${type}`, authority: this.address("consortium"), ...this.json(fields) });
}

async function haveSentAsAuthority(type, fields) {
  assert.equal(failureOf(await sendAsAuthority.call(this, type, fields)), undefined);
}

When("the authority sends {string} with {string}", sendAsAuthority);
When("the authority has sent {string} with {string}", haveSentAsAuthority);
When("the authority has sent {string} with:", haveSentAsAuthority);

Then("the authority's message fails with {string}", function (error) {
  assert.equal(failureOf(this.result), error);
});
