import { setFlagsFromString } from "node:v8";

const quietMilliseconds = 3000;
const quietUtilization = 0.02;

/** Only the inspector offers the collection that also shrinks the heap. Its session opens no port. */
async function shrinkHeap(): Promise<void> {
  const { Session } = await import("node:inspector/promises");
  const session = new Session();
  session.connect();
  await session.post("HeapProfiler.collectGarbage");
  session.disconnect();
}

/** Returns what the start left behind, a sixth of an idle node's memory. V8 would take minutes to do so. */
function releaseMemoryOnceIdle(): void {
  let before = performance.eventLoopUtilization();
  const timer = setInterval(() => {
    const { utilization } = performance.eventLoopUtilization(before);
    before = performance.eventLoopUtilization();
    if (utilization > quietUtilization) return;
    clearInterval(timer);
    // Node may be built without the inspector, or forbid it, and the node is none the worse.
    shrinkHeap().catch(() => {});
  }, quietMilliseconds).unref();
}

/** For a process that is a node and nothing else, since both settings are the whole heap's. */
export function keepMemoryLow(): void {
  // On a large machine V8 lets the heap reach four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=150");
  releaseMemoryOnceIdle();
}
