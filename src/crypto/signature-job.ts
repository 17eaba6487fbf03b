import { verifySecp256k1 } from "./secp256k1.ts";

/** A compressed key, a digest and a signature, side by side. */
export const jobBytes = 33 + 32 + 64;

/** One byte for each job: 1 if its signature is right. */
export function verifyJobs(jobs: Uint8Array): Uint8Array {
  const verdicts = new Uint8Array(jobs.length / jobBytes);
  for (let index = 0; index < verdicts.length; index++) {
    const job = jobs.subarray(index * jobBytes, (index + 1) * jobBytes);
    verdicts[index] = Number(verifySecp256k1(job.subarray(0, 33), job.subarray(33, 65), job.subarray(65)));
  }
  return verdicts;
}
