import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { shippedFile } from "../encoding/shipped.ts";
import { jobBytes, verifyJobs } from "./signature-job.ts";

/** Small enough that the main thread can work on one batch's transactions while the next is checked. */
const batchSize = 34;
/** Fewer signatures are checked sooner here than on a thread, and a quiet node then never starts one. */
const worthAThread = 8;
const threadCount = Math.max(1, Math.min(4, availableParallelism() - 1));

interface Batch {
  readonly jobs: Uint8Array;
  readonly answers: ((valid: boolean) => void)[];
}

function answer(batch: Batch, verdicts: Uint8Array): void {
  for (const [index, resolve] of batch.answers.entries()) resolve(verdicts[index] === 1);
}

const verifyHere = (batch: Batch): void =>
  answer(batch, verifyJobs(batch.jobs.subarray(0, batch.answers.length * jobBytes)));

class Thread {
  readonly waiting: Batch[] = [];
  // The flags of the main program, such as a loader, are of no use to this one small file.
  readonly #worker = new Worker(shippedFile("signatures.worker.js"), { execArgv: [] });
  #failed = false;

  constructor() {
    this.#worker.on("message", (verdicts: Uint8Array) => {
      const batch = this.waiting.shift();
      if (batch) answer(batch, verdicts);
      if (this.waiting.length === 0) this.#worker.unref();
    });
    this.#worker.on("error", (error) => {
      process.emitWarning(`signatures are checked on the main thread, as a worker failed: ${error.message}`);
      this.#failed = true;
      this.waiting.splice(0).forEach(verifyHere);
    });
  }

  send(batch: Batch): void {
    if (this.#failed) {
      verifyHere(batch);
      return;
    }
    this.waiting.push(batch);
    this.#worker.ref();
    this.#worker.postMessage(batch.jobs.subarray(0, batch.answers.length * jobBytes));
  }
}

const threads: Thread[] = [];
let open: Batch | undefined;

function flush(): void {
  const batch = open;
  open = undefined;
  if (!batch) return;
  if (batch.answers.length < worthAThread && threads.every((thread) => thread.waiting.length === 0)) {
    verifyHere(batch);
    return;
  }
  if (threads.length < threadCount && threads.every((thread) => thread.waiting.length > 0)) {
    threads.push(new Thread());
  }
  threads.reduce((best, thread) => (thread.waiting.length < best.waiting.length ? thread : best)).send(batch);
}

/** Checks a secp256k1 signature, on a worker thread when many arrive together. */
export function verifyInPool(
  publicKey: Uint8Array,
  digest: Uint8Array,
  signature: Uint8Array,
): Promise<boolean> {
  if (publicKey.length !== 33 || signature.length !== 64) return Promise.resolve(false);
  if (!open) {
    open = { jobs: new Uint8Array(batchSize * jobBytes), answers: [] };
    queueMicrotask(flush);
  }
  const { jobs, answers } = open;
  const offset = answers.length * jobBytes;
  jobs.set(publicKey, offset);
  jobs.set(digest, offset + 33);
  jobs.set(signature, offset + 65);
  return new Promise((resolve) => {
    if (answers.push(resolve) === batchSize) flush();
  });
}
