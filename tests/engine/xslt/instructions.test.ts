import { expect, test } from "vitest";
import { CASES } from "./cases.js";
import { CORNERS } from "./corners.js";
import { around, output } from "./stylesheet.js";

test.for([...CASES, ...CORNERS])("%s", ([, expected, body, declarations, version]) => {
  expect(output(around(body, declarations, version))).toBe(expected);
});
