import { appendFileSync } from "node:fs";
import { evidenceChannel } from "../app/evidence.ts";

/** A scenario that runs a node as its own process learns from this file which rpcs ran and errors came. */
export function writeEvidenceIfAsked(): void {
  const path = process.env.WEFT_EVIDENCE_FILE;
  if (!path) return;
  const seen = new Set<string>();
  evidenceChannel.subscribe((evidence) => {
    const line = JSON.stringify(evidence);
    if (!seen.has(line)) appendFileSync(path, `${line}\n`);
    seen.add(line);
  });
}
