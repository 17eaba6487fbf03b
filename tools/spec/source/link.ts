import { posix } from "node:path";

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Where a link in a file leads, from the project's root; nowhere if it names a scheme or a host. */
export function resolveLink(from: string, url: string): { path: string; anchor: string } | undefined {
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return undefined;
  const [, location = "", anchor = ""] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? [];
  const base = location.startsWith("/") ? "." : posix.dirname(from);
  return { path: location ? posix.join(base, decode(location)) : from, anchor: decode(anchor) };
}
