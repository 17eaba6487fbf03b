import assert from "node:assert/strict";
import { When } from "@cucumber/cucumber";

export const listed = (text) => text.split(/, | and /).filter(Boolean);

/**
 * Defines an attempt, "alice votes REST", and the set-up that must work, "alice has voted REST". `write`
 * gets the signers' addresses and the step's arguments, and gives the message.
 */
export function defineAct([present, perfect], rest, write) {
  const pattern = new RegExp(
    `^(\\w+(?:(?:, | and )\\w+)*) (?:${present}s?|(ha(?:s|ve) ${perfect})) ${rest}$`,
  );
  async function step(signers, isSetUp, ...values) {
    const names = listed(signers);
    const addresses = names.map((name) => this.address(name));
    const { error, log } = await this.send(names, await write.call(this, addresses, ...values.slice(0, -1)));
    if (isSetUp) assert.equal(error, undefined, log);
  }
  // Cucumber checks a step's arity, and passes a callback after the arguments.
  When(pattern, Object.defineProperty(step, "length", { value: write.length + 1 }));
}
