import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { UserError } from "../encoding/user-error.ts";

let pipedLines: AsyncIterator<string> | undefined;

async function readPipedLine(): Promise<string | undefined> {
  pipedLines ??= createInterface({ input: process.stdin, crlfDelay: Infinity })[Symbol.asyncIterator]();
  // A pipe that stays open must keep the program alive only while it waits. A file has neither method.
  process.stdin.ref?.();
  const { value } = await pipedLines.next();
  process.stdin.unref?.();
  return value;
}

function readTypedLine(question: string, secret: boolean): Promise<string | undefined> {
  const output = secret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const reader = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  if (secret) process.stderr.write(question);
  return new Promise((resolve) => {
    reader.on("close", () => {
      if (secret) process.stderr.write("\n");
      resolve(undefined);
    });
    reader.question(question, (line) => {
      resolve(line);
      reader.close();
    });
  });
}

/** The next line of standard input, or undefined at its end. A secret is not echoed. */
export const ask = (question: string, { secret = false } = {}): Promise<string | undefined> =>
  process.stdin.isTTY ? readTypedLine(question, secret) : readPipedLine();

/** Goes on only if the person agrees. */
export async function confirm(question: string): Promise<void> {
  if (!/^y/i.test((await ask(`${question} [y/N]: `))?.trim() ?? "")) {
    throw new UserError("cancelled: not confirmed; --yes goes on without asking");
  }
}

export async function askPassphrase(isNew: boolean): Promise<string> {
  const given = process.env.WEFT_KEYRING_PASSPHRASE;
  const passphrase = given ?? (await ask("Enter keyring passphrase: ", { secret: true }));
  if (passphrase === undefined) {
    throw new UserError(
      "the keyring needs its passphrase: type or pipe it, set WEFT_KEYRING_PASSPHRASE, or use --keyring-backend test",
    );
  }
  if (isNew && given === undefined && process.stdin.isTTY) {
    const again = await ask("Re-enter keyring passphrase: ", { secret: true });
    if (again !== passphrase) throw new UserError("the passphrases do not match");
  }
  return passphrase;
}
