import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { compareDecimals, lexicalForms } from "./xsd.ts";

const examples = {
  integer: ["0 -7 +007", "1.0 1e3 - ٣"],
  decimal: ["3 3. .5 -0.25", ". 1e3 1,5 NaN"],
  double: ["3 1e3 -1.5E-7 INF -INF NaN", "inf Infinity 1e 0x10"],
  boolean: ["true false 0 1", "TRUE yes"],
  dateTime: [
    "2024-02-29T23:59:59.5Z 2026-01-01T24:00:00+14:00",
    "2026-02-29T00:00:00 2026-01-01 2026-01-01T24:00:01",
  ],
  date: ["2000-02-29 -0044-03-15 12026-12-31Z", "1900-02-29 2026-04-31 2026-13-01 26-01-01 2026-01-01+15:00"],
  time: ["09:30:00 09:30:00.25-05:00", "9:30:00 09:30 09:60:00"],
  duration: ["P1Y2M3DT4H5M6.5S -PT1M P0D", "P PT P1DT P1H P1.5D"],
  base64Binary: ["QUJD QUI= QQ==", "QQ QR== Q=== QUJD===="],
  anyURI: ["https://example.org/a urn:x:y", "example.org http://a/%zz"],
};

for (const [type, [valid, invalid]] of Object.entries(examples)) {
  test(`xsd:${type} has its lexical form`, () => {
    assert.deepEqual(`${valid} ${invalid}`.split(" ").filter(lexicalForms[type]), valid.split(" "));
  });
}

test("decimals compare as the fractions that they spell", () => {
  const digits = fc.stringMatching(/^[019]{0,3}$/);
  const decimals = fc.tuple(fc.constantFrom("", "+", "-"), digits, digits).map(([sign, whole, fraction]) => ({
    text: `${sign}${whole || (fraction ? "" : "0")}${fraction && `.${fraction}`}`,
    thousandths: BigInt(`${sign}${whole}${fraction.padEnd(3, "0")}`),
  }));
  const property = fc.property(decimals, decimals, (left, right) => {
    return (
      Math.sign(compareDecimals(left.text, right.text)) ===
      Math.sign(Number(left.thousandths - right.thousandths))
    );
  });
  fc.assert(property, { seed: 9, numRuns: 1000 });
});
