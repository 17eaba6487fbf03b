// Which web pages may call the node.
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";

/** An entry may hold one `*`, as in `https://*.example.org`. */
export function isAllowedOrigin(allowed: readonly string[], origin: string): boolean {
  const name = origin.toLowerCase();
  return allowed.some((entry) => {
    const [start, end] = entry.toLowerCase().split("*");
    return end === undefined
      ? name === start
      : name.length >= entry.length - 1 && name.startsWith(start) && name.endsWith(end);
  });
}

/** A name that no stranger can point at this machine through public DNS. */
function isLocalName(host: string): boolean {
  const name = host
    .toLowerCase()
    .replace(/:\d+$/, "")
    .replace(/^\[|\]$/g, "");
  return isIP(name) !== 0 || !name.includes(".") || /\.(localhost|internal)$/.test(name);
}

/**
 * Why a request may come from a foreign web page, or undefined if it cannot. The node's own pages are not
 * foreign, nor are those of an origin that the settings name in full.
 */
export function whyForeign({ headers }: IncomingMessage, allowed: readonly string[]): string | undefined {
  const { origin, referer, host = "" } = headers;
  if (origin !== undefined && origin !== "*" && allowed.includes(origin)) return undefined;
  if (!isLocalName(host)) return "the development controls answer only at localhost or an IP address";
  const site = headers["sec-fetch-site"];
  const own = `http://${host}`;
  // An image or a link sends no origin, so a browser must show that the request is the user's or the node's own.
  const fromBrowser =
    referer !== undefined || (headers["user-agent"]?.startsWith("Mozilla/") && !headers["content-type"]);
  const foreign =
    origin !== undefined
      ? origin !== own
      : site !== undefined
        ? site !== "none" && site !== "same-origin"
        : fromBrowser;
  return foreign
    ? "a foreign web page may not use the development controls; name its origin in rpc.cors_allowed_origins to trust it"
    : undefined;
}
