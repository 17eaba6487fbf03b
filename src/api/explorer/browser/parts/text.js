import { tag, tagWith } from "../dom.js";

/** Groups the digits of an integer of any size. */
export const number = (value) => `${value}`.replace(/^\d+/, (digits) => BigInt(digits).toLocaleString("en"));

export const counted = (count, noun) => `${number(count)} ${noun}${Number(count) === 1 ? "" : "s"}`;

export const shorten = (text, start = 10, end = 6) =>
  text.length > start + end + 2 ? `${text.slice(0, start)}…${text.slice(-end)}` : text;

/** UTC, because a development chain's clock need not be the reader's. */
export const time = (text) =>
  tagWith("time", { datetime: text, title: text }, `${text.slice(0, 10)} ${text.slice(11, 19)} UTC`);

/** "from_address", "fromAddress" and "FROM_ADDRESS" all read "From address". */
export function words(name) {
  const spaced = name.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

export const messageName = (message) => words(message["@type"].replace(/^.*\.(Msg)?/, ""));

export const code = (text) => tag("code", text);

export const muted = (...children) => tag("span.muted", children);

export const bytesOfBase64 = (text) =>
  Uint8Array.from(atob(text ?? ""), (character) => character.charCodeAt(0));

export const bytesOfHex = (text) =>
  Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

export const hexOf = (bytes) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join("");

export const base64Of = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** Text where the bytes are mostly text, with their control characters escaped, and otherwise hex. */
export function readable(bytes) {
  const text = new TextDecoder().decode(bytes);
  if (text.includes("\ufffd") || !/\P{Cc}{3}|^\P{Cc}*$/u.test(text)) return `0x${hexOf(bytes)}`;
  return text.replace(/[^\P{Cc}\n\r\t]/gu, (control) => `\\x${hexOf([control.charCodeAt(0)])}`);
}
