import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { UserError } from "../encoding/user-error.ts";

/** Lines that a pipe delivered ahead of their questions. */
const pipedLines: string[] = [];

/** The next line of standard input, or undefined at its end. A secret is not echoed. */
export function ask(question: string, { secret = false } = {}): Promise<string | undefined> {
  if (pipedLines.length > 0 || process.stdin.readableEnded) return Promise.resolve(pipedLines.shift());
  const terminal = Boolean(process.stdin.isTTY);
  const output = secret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const reader = createInterface({
    input: process.stdin,
    output,
    terminal,
    prompt: question,
    historySize: 0,
  });
  if (terminal && secret) process.stderr.write(question);
  else if (terminal) reader.prompt();
  return new Promise((resolve) => {
    reader.on("line", (line) => {
      // The rest of this chunk's lines arrive before the reader closes.
      if (pipedLines.push(line) === 1) queueMicrotask(() => reader.close());
    });
    reader.on("close", () => {
      if (terminal && secret) process.stderr.write("\n");
      resolve(pipedLines.shift());
    });
  });
}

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
  if (isNew && given === undefined && (process.stdin.isTTY || pipedLines.length > 0)) {
    const again = await ask("Re-enter keyring passphrase: ", { secret: true });
    if (again !== passphrase) throw new UserError("the passphrases do not match");
  }
  return passphrase;
}
