import { isIPv6 } from "node:net";

const scheme = /^[A-Za-z][A-Za-z0-9+.-]*:/;
const basicPlane = "\\u{A0}-\\u{D7FF}\\u{F900}-\\u{FDCF}\\u{FDF0}-\\u{FFEF}";
const higherPlanes = [..."123456789ABCD"].map((plane) => `\\u{${plane}0000}-\\u{${plane}FFFD}`).join("");
const plain = `A-Za-z0-9\\-._~!$&'()*+,;=%${basicPlane}${higherPlanes}\\u{E1000}-\\u{EFFFD}`;
const privateUse = "\\u{E000}-\\u{F8FF}\\u{F0000}-\\u{FFFFD}\\u{100000}-\\u{10FFFD}";

// Each pattern searches for one wrong character, so none of them backtracks.
const wrongInHost = new RegExp(`[^${plain}]`, "u");
const wrongInUser = new RegExp(`[^${plain}:]`, "u");
const wrongInPath = new RegExp(`[^${plain}:@/?]`, "u");
const wrongInQuery = new RegExp(`[^${plain}${privateUse}:@/?]`, "u");

function wrongCharacter(part: string, pattern: RegExp): string | undefined {
  const character = pattern.exec(part)?.[0];
  return character === undefined ? undefined : `holds the character ${JSON.stringify(character)}`;
}

function splitAt(text: string, separator: string): [string, string] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, ""] : [text.slice(0, index), text.slice(index + 1)];
}

function authorityProblem(authority: string): string | undefined {
  const [user, address] = authority.includes("@") ? splitAt(authority, "@") : ["", authority];
  const numeric = /^\[([0-9A-Fa-f:.]{2,45})\](?::|$)/.exec(address);
  if (numeric && !isIPv6(numeric[1])) return "has a host that is no IPv6 address";
  const [host, port] = numeric ? ["", address.slice(numeric[0].length)] : splitAt(address, ":");
  if (/[^0-9]/.test(port)) return "has a port that is no number";
  return wrongCharacter(user, wrongInUser) ?? wrongCharacter(host, wrongInHost);
}

/** Why a text is not an absolute IRI by RFC 3987, or undefined if it is one. */
export function iriProblem(iri: string): string | undefined {
  const start = scheme.exec(iri)?.[0].length;
  if (start === undefined) return "is relative";
  if (/%(?![0-9A-Fa-f]{2})/.test(iri)) return 'has a "%" without two hex digits';
  const [reference, fragment] = splitAt(iri.slice(start), "#");
  const [hierarchy, query] = splitAt(reference, "?");
  const [authority, path] = hierarchy.startsWith("//") ? splitAt(hierarchy.slice(2), "/") : ["", hierarchy];
  return (
    authorityProblem(authority) ??
    wrongCharacter(path, wrongInPath) ??
    wrongCharacter(query, wrongInQuery) ??
    wrongCharacter(fragment, wrongInPath)
  );
}
