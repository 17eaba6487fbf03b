import { parseCoordinate } from "../geometry/wkt.ts";
import { iriProblem } from "./iri.ts";

const day = "-?(0\\d{3}|[1-9]\\d{3,15})-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])";
const clock = "(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)";
const zone = "(?:Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";

const matches = (pattern: RegExp) => (text: string) => pattern.test(text);

function onRealDay(pattern: RegExp): (text: string) => boolean {
  return (text) => {
    const match = pattern.exec(text);
    if (!match) return false;
    // Leap years repeat every 400, so the last four digits decide.
    const [year, month, date] = match.slice(1).map((digits) => Number(digits.slice(-4)));
    const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
    return date <= [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
  };
}

/** The value of an xsd:double, or undefined if the text is none. */
export function parseDouble(text: string): number | undefined {
  if (/^(?:[+-]?INF|NaN)$/.test(text)) return Number(text.replace("INF", "Infinity"));
  return parseCoordinate(text);
}

function isBase64(text: string): boolean {
  const packed = text.replaceAll(" ", "");
  const body = packed.replace(/(?:[AEIMQUYcgkosw048]=|[AQgw]==)$/, "");
  return packed.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(body);
}

/** For each type of XML Schema 1.1 that a claim may use, whether a text spells one of its values. */
export const lexicalForms = {
  integer: matches(/^[+-]?\d+$/),
  decimal: matches(/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/),
  double: (text: string) => parseDouble(text) !== undefined,
  boolean: matches(/^(?:true|false|0|1)$/),
  dateTime: onRealDay(new RegExp(`^${day}T${clock}${zone}$`)),
  date: onRealDay(new RegExp(`^${day}${zone}$`)),
  time: matches(new RegExp(`^${clock}${zone}$`)),
  duration: matches(/^-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?$/),
  base64Binary: isBase64,
  anyURI: (text: string) => iriProblem(text) === undefined,
} as const;

/** Orders two valid xsd:decimal texts exactly, by their digits, in time linear in their length. */
export function compareDecimals(left: string, right: string): number {
  const [first, second] = [left, right].map((text) => {
    const [whole, fraction = ""] = text.replace(/^[+-]?0*/, "").split(".");
    return { whole, fraction, sign: /[1-9]/.test(text) ? (text.startsWith("-") ? -1 : 1) : 0 };
  });
  if (first.sign !== second.sign) return first.sign - second.sign;
  const width = Math.max(first.whole.length, second.whole.length);
  const places = Math.max(first.fraction.length, second.fraction.length);
  const [one, other] = [first, second].map(
    ({ whole, fraction }) => whole.padStart(width, "0") + fraction.padEnd(places, "0"),
  );
  if (one === other) return 0;
  return one < other ? -first.sign : first.sign;
}
