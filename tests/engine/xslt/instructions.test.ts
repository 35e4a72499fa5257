import { expect, test } from "vitest";
import { CASES } from "./cases.js";
import { around, output } from "./stylesheet.js";

for (const [title, expected, body, declarations, version] of CASES) {
  test(title, () => expect(output(around(body, declarations, version))).toBe(expected));
}
