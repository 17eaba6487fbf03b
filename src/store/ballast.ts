import { uint64ToBinary } from "../encoding/binary.ts";
import { messageOf } from "../encoding/user-error.ts";
import { type Database, openDatabase, PrefixDb } from "./prefix-db.ts";

/** LevelDB maps this many table files for each process, and reads any others with plain reads. */
const mappedFiles = 1000;

/** Up to this size, a state may as well be mapped. */
const mappedBytes = 64 * 2 ** 20;
/** A file that is mapped stays so. A state that outgrows this before its ballast is made must wait for it. */
const mostMappedBytes = 96 * 2 ** 20;

/**
 * Keeps a large state out of the process's resident memory. Mapped files count as resident, LevelDB has
 * no setting against mapping, and keeping few files open makes a cold read ten times dearer. So once the
 * state is large, a second database of tiny files takes up the mappings. It holds no data.
 */
export class Ballast {
  private database: Promise<Database | undefined> | undefined;
  private stateBytes = 0;
  private closing = false;

  constructor(private readonly directory: string) {}

  /** Notes bytes that are to be added to the state, and resolves once they may be. */
  async grow(bytes: number): Promise<void> {
    this.stateBytes += bytes;
    if (this.stateBytes > mappedBytes) this.database ??= this.load();
    if (this.stateBytes > mostMappedBytes) await this.database;
  }

  async close(): Promise<void> {
    this.closing = true;
    await (await this.database)?.close();
  }

  private async load(): Promise<Database | undefined> {
    let database: Database | undefined;
    try {
      database = await openDatabase(this.directory, { maxOpenFiles: 2 * mappedFiles });
      const files = new PrefixDb(database, "f");
      for (let index = 0; index < mappedFiles && !this.closing; index++) {
        const key = uint64ToBinary(BigInt(index));
        if (files.get(key)) continue;
        await files.put(key, Uint8Array.of(0));
        await files.flush();
      }
    } catch (error) {
      // The state is right without it, and a failing disk will stop the next commit.
      process.emitWarning(`the state may take more memory than usual: ${messageOf(error)}`);
    }
    return database;
  }
}
