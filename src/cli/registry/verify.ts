import { QueryRefusal } from "../../client/connection.ts";
import { type FileContent, readContent } from "../../client/content.ts";
import { toHex } from "../../encoding/binary.ts";
import { UserError } from "../../encoding/user-error.ts";
import { dataNotFound } from "../../generated/data/errors.ts";
import { Query, type QueryRecordResponse } from "../../generated/weft/data/v1/query_pb.ts";
import type { QuerySession } from "../query-session.ts";
import { type ContentFlags, readAnyContent } from "./content-flags.ts";

async function lookUp(
  session: QuerySession,
  { hash, algorithm }: FileContent,
): Promise<QueryRecordResponse | undefined> {
  try {
    const response = await session.query(Query.method.record, { id: toHex(hash) });
    const records = response.records.filter((record) => record.algorithm === algorithm);
    return records.length > 0 ? { ...response, records } : undefined;
  } catch (error) {
    if (error instanceof QueryRefusal && error.message.includes(dataNotFound.description)) return undefined;
    throw error;
  }
}

/** The ways in which a file may have been anchored, likeliest first. */
function readingsOf(path: string, flags: ContentFlags): (() => Promise<FileContent>)[] {
  const asTold = () => readAnyContent(path, flags);
  if (path === "-" || flags.format || flags.dataset || flags.algorithm) return [asTold];
  const bySha256 = () => readAnyContent(path, { ...flags, algorithm: "sha256" });
  if (flags.saltFile) return [asTold, bySha256];
  return [() => readContent(path, { dataset: true }), () => readContent(path, { format: "bytes" }), bySha256];
}

export async function verify(session: QuerySession, path: string): Promise<void> {
  const misses: string[] = [];
  let unreadable: UserError | undefined;
  for (const read of readingsOf(path, session.flags as ContentFlags)) {
    // A file that is no valid RDF may still have been tracked as bytes.
    const content = await read().catch((error) => {
      if (!(error instanceof UserError)) throw error;
      unreadable ??= error;
    });
    if (!content) continue;
    const found = await lookUp(session, content);
    if (found) return session.printMessage(found);
    misses.push(toHex(content.hash));
  }
  if (misses.length === 0) throw unreadable;
  const aside = unreadable ? ` (${unreadable.message})` : "";
  throw new UserError(`${path} is not on the chain: no record has the hash ${misses[0]}${aside}`);
}
