import { parentPort } from "node:worker_threads";
import { verifyJobs } from "./signature-job.ts";

parentPort?.on("message", (jobs: Uint8Array) => parentPort?.postMessage(verifyJobs(jobs)));
