// Links between pages, and the only place where text from the chain becomes one.
import { chain } from "../chain.js";
import { tag, tagWith } from "../dom.js";
import { code, muted, number, shorten } from "./text.js";

export const hrefOf = (page, id) => `#/${page}/${encodeURIComponent(id)}`;

export const mapHref = (parameters) => `#/map?${new URLSearchParams(parameters)}`;

export const link = (href, ...children) => tagWith("a", { href }, children);

export const buttonLink = (href, label) => tagWith("a.button", { href }, label);

/** A link to a page, under an identifier that is cut short unless `whole`. */
export const idLink = (page, id, whole) =>
  tagWith(
    "a.id",
    { href: hrefOf(page, id), title: id },
    whole ? id : shorten(id, id.includes("//") ? 18 : 10),
  );

export function addressLink(address, whole) {
  const name = chain.names.get(address);
  return tag("span.address", name && tag("span.name", name), idLink("address", address, whole));
}

/** What came from a genesis file may have a height of 0 and no transaction. */
export const blockLink = (height) =>
  Number(height) > 0 ? link(hrefOf("block", height), number(height)) : muted("genesis");

export const transactionLink = (hash, whole) => (hash ? idLink("tx", hash, whole) : muted("none"));

export const coin = ({ denom, amount }) =>
  tag("span.coin", tag("b", number(amount)), " ", link(hrefOf("denom", denom), shorten(denom, 24)));

export const coins = (list) => (list.length > 0 ? tag("span.inline", list.map(coin)) : muted("none"));

/** Splits the URI of a protocol, a version or a result. */
export function protocolOf(uri) {
  const [, protocol, curator, name, version] = /^((.+?)\/esp\/([^/]+))(?:\/([^/+]+))?/.exec(uri);
  return { protocol, curator, name, version };
}

export function protocolLink(uri) {
  const { protocol, name, version } = protocolOf(uri);
  return tagWith("a", { href: hrefOf("protocol", protocol), title: uri }, name, version && ` ${version}`);
}

const isAddress = (text) =>
  text.startsWith(`${chain.prefix}1`) && /^[02-9ac-hj-np-z]{8,}$/.test(text.slice(chain.prefix.length + 1));

/** The `[page, id]` that an address or one of the chain's URIs names, by its form alone. */
export function pageOf(text) {
  const [, segment, tail] = /^xrn:\/\/\d+\/([a-z]+)\/(\w+)$/i.exec(text) ?? [];
  if (segment === "tx") return ["tx", tail];
  if (segment) return [segment.toLowerCase() === "geo" ? "geometry" : "record", text];
  const [owner, kind, name, , result, id] = text.replace(/^xrn:account\//, "").split("/");
  if (!isAddress(owner)) return undefined;
  if (kind === undefined) return ["address", owner];
  if (kind === "s" && name) return ["term", text];
  if (kind === "esp" && name)
    return result === "result" && id ? ["result", id] : ["protocol", protocolOf(text).protocol];
}

/** Cuts the hash or the owner's address, and keeps the names. */
const shortUri = (uri) => (uri.includes("//") ? shorten(uri, 18) : uri.replace(/^.*?\/(?:s|esp)\//, ""));

/** Any text from the chain: a link if it names something here or is an http(s) URL, and otherwise text. */
export function reference(text, whole = true) {
  const [page, id] = pageOf(text) ?? [];
  if (page === "address") return addressLink(id, whole);
  if (page) {
    const label = whole ? text : shortUri(text);
    return tagWith("a.id", { href: hrefOf(page, id), title: text }, label);
  }
  if (/^https?:\/\/[^\s\p{C}]+$/iu.test(text) && URL.canParse(text))
    return tagWith("a.outside", { href: text, rel: "noopener noreferrer nofollow", target: "_blank" }, text);
  return /^[0-9a-f]{40,}$/i.test(text) ? code(text) : tag("bdi", text);
}
