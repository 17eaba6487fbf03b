// The dearest work that a contract can ask of its host.
import { bareMachine } from "../../../src/vm/fixtures/bare-machine.ts";
import { hostCaller } from "../../../src/vm/fixtures/contracts.ts";
import { hostCases } from "../../../src/vm/fixtures/host-cases.ts";
import { gasMultiplier } from "../../../src/vm/host.ts";
import { compile } from "../../../src/vm/program.ts";
import type { Rig } from "./rig.ts";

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
function timePerGas(code: Uint8Array): number {
  const { call } = bareMachine(compile(code));
  const round = (): number => {
    const start = process.cpuUsage();
    let gas = 0;
    while (process.cpuUsage(start).user < roundMicroseconds)
      gas += call("instantiate", ["{}", "{}", "{}"]).gasUsed;
    return (process.cpuUsage(start).user * 1000 * gasMultiplier) / gas;
  };
  return Math.min(...Array.from({ length: 5 }, round));
}

export async function hostFunctions({ cases }: Rig): Promise<void> {
  for (const { title, name, values } of hostCases.filter((each) => titles.includes(each.title))) {
    cases.push({ name: title, value: timePerGas(hostCaller(name, values)), inherited: true });
  }
}
