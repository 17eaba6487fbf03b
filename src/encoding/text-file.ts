import { readFileSync, statSync } from "node:fs";
import { parsePlainJson } from "./json-text.ts";
import { messageOf, UserError } from "./user-error.ts";

/** The largest text file that is read whole. */
const maximumTextFileBytes = 500 * 1024 * 1024;

function detectEncoding(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows as a zero beside the first ASCII character.
  if (bytes.length % 2 === 0 && first !== 0 && second === 0) return "utf-16le";
  if (bytes.length % 2 === 0 && first === 0 && second !== 0) return "utf-16be";
  return "utf-8";
}

/** Decodes text as people save it: UTF-8 or UTF-16, with or without a mark, with any line ends. */
export function decodeText(bytes: Uint8Array, name: string): string {
  try {
    const text = new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
    return text
      .replace(/^\uFEFF+/, "")
      .replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));
  } catch {
    const line = new TextDecoder().decode(bytes).split("\uFFFD")[0].split("\n").length;
    throw new UserError(`${name}:${line}: the text is neither UTF-8 nor UTF-16; save the file as UTF-8`);
  }
}

const reasons: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

export function unreadable(path: string, error: unknown): UserError {
  const reason = reasons[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new UserError(`cannot read ${path}: ${reason}`);
}

/** Reads a file that a user named, or standard input for "-". */
export function readUserFile(path: string, limit: number = maximumTextFileBytes): Uint8Array {
  try {
    if (path !== "-" && statSync(path).size > limit) throw new Error(`it is larger than ${limit} bytes`);
    return readFileSync(path === "-" ? 0 : path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export const readTextFile = (path: string): string => decodeText(readUserFile(path), path);

export const readJsonFile = (path: string): unknown => parsePlainJson(readTextFile(path), path);
