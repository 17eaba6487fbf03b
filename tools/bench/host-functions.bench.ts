// How long the dearest work takes for its gas, against a busy loop's: what a hostile contract could cost.
import { bareMachine } from "../../src/vm/fixtures/bare-machine.ts";
import { hostCaller, puppet } from "../../src/vm/fixtures/contracts.ts";
import { hostCases } from "../../src/vm/fixtures/host-cases.ts";
import { gasMultiplier } from "../../src/vm/host.ts";
import { compile } from "../../src/vm/program.ts";
import type { Figure } from "./figure.ts";

const titles = [
  "secp256k1_verify: valid",
  "secp256k1_recover_pubkey: valid",
  "secp256r1_verify: valid",
  "secp256r1_recover_pubkey: valid",
  "ed25519_verify: valid",
  "ed25519_verify: another message",
  "bls12_381_aggregate_g1: a sum",
  "bls12_381_aggregate_g2: a sum",
  "bls12_381_pairing_equality: equal",
  "bls12_381_hash_to_g1: a tag",
  "bls12_381_hash_to_g2: a tag",
];

/** Nanoseconds of processor time for one unit of the chain's gas, once the code is warm. */
function timePerGas(code: Uint8Array, message: string, gasLimit?: number): number {
  const { call } = bareMachine(compile(code));
  const run = (rounds: number): number => {
    const start = process.cpuUsage();
    let gas = 0;
    for (let round = 0; round < rounds; round++)
      gas += call("instantiate", ["{}", "{}", message], gasLimit).gasUsed;
    return (process.cpuUsage(start).user * 1000 * gasMultiplier) / gas;
  };
  run(20);
  return run(40);
}

export async function measure(): Promise<Figure[]> {
  const baseline = timePerGas(puppet(), '{"loop":0}', 2_000_000_000);
  return hostCases
    .filter(({ title }) => titles.includes(title))
    .map(({ title, name, values }) => ({
      name: title,
      unit: "ns/gas",
      value: timePerGas(hostCaller(name, values), "{}"),
      baseline,
      note: "against a contract's empty loop",
    }));
}
