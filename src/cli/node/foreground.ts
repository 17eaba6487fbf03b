import { Halt } from "../../app/errors.ts";
import { UserError } from "../../encoding/user-error.ts";
import { writeEvidenceIfAsked } from "../../node/evidence-file.ts";
import { keepMemoryLow } from "../../node/memory.ts";
import { HostFault } from "../../store/types.ts";

interface Service {
  readonly stopped: Promise<void>;
  stop(): Promise<void>;
}

/** Runs a service until a signal or a fault stops it. A second signal ends the process at once. */
export async function runInForeground<Started extends Service>(
  start: () => Promise<Started>,
  announce: (service: Started) => void,
): Promise<void> {
  writeEvidenceIfAsked();
  // A closed terminal or pipe is no reason to stop in the middle of a block.
  process.stderr.on("error", () => {});
  const signalled = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, resolve);
  });
  try {
    const service = await start();
    void signalled.then(service.stop);
    announce(service);
    keepMemoryLow();
    await service.stopped;
  } catch (error) {
    const explained = error instanceof Halt || error instanceof HostFault;
    throw explained ? new UserError(`the node stopped: ${error.message}`) : error;
  }
}
