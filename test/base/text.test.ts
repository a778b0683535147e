import { expect, test } from "vitest";
import { escapeMarkup, formatNumber, formatTime, listOf, suggestName } from "../../src/base/text.js";

test.each([
  [2290139.6, "2,290,140"],
  [0.396629, "0.397"],
  [-1234.5, "-1,234"],
  [999.96, "1,000"],
  [0, "0"],
  [0.0000123, "1.23e-5"],
])("%f reads as %s", (value, text) => expect(formatNumber(value)).toBe(text));

test("times are UTC, before 1970 too", () => {
  expect(formatTime(-1)).toBe("1969-12-31T23:59:59Z");
  expect(formatTime(0.25)).toBe("1970-01-01T00:00:00.250Z");
});

test("a slip gets the nearest name, and a stranger gets them all", () => {
  expect(suggestName("raduis", ["radius", "spacing"])).toBe('Did you mean "radius"?');
  expect(suggestName("colour", ["radius", "spacing"])).toBe("Use radius or spacing.");
  expect(listOf(["a", "b", "c", "d"], "and", 2)).toBe("a, b and 2 more");
});

test("markup stays text, and emoji survive", () => {
  expect(escapeMarkup(`<a b="c">&'\u0001🐟`)).toBe("&#60;a b=&#34;c&#34;&#62;&#38;&#39;\ufffd🐟");
});
