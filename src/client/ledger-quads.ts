import { Query } from "../generated/weft/index/v1/query_pb.ts";
import type { Connection } from "./connection.ts";

/** The ledger's RDF after the block of a height, in pages of N-Quads. */
export async function* ledgerQuads(connection: Connection, height: bigint): AsyncGenerator<string> {
  let key: Uint8Array | undefined;
  do {
    const page = await connection.query(Query.method.quads, { key }, { height });
    yield page.nquads;
    key = page.nextKey;
  } while (key.length > 0);
}
