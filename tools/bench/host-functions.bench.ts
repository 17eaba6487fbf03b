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
  "ed25519_batch_verify: fifty with one key",
  "ed25519_batch_verify: fifty of mixed order",
  "bls12_381_aggregate_g1: fifty points",
  "bls12_381_aggregate_g2: fifty points",
  "bls12_381_pairing_equality: equal",
  "bls12_381_pairing_equality: twenty pairs",
  "bls12_381_hash_to_g1: a tag",
  "bls12_381_hash_to_g2: a tag",
];

const roundMicroseconds = 100_000;

/** Nanoseconds of processor time for one unit of the chain's gas: the best of five rounds, as the code warms. */
function timePerGas(code: Uint8Array, message: string, gasLimit?: number): number {
  const { call } = bareMachine(compile(code));
  const round = (): number => {
    const start = process.cpuUsage();
    let gas = 0;
    while (process.cpuUsage(start).user < roundMicroseconds)
      gas += call("instantiate", ["{}", "{}", message], gasLimit).gasUsed;
    return (process.cpuUsage(start).user * 1000 * gasMultiplier) / gas;
  };
  return Math.min(...Array.from({ length: 5 }, round));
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
