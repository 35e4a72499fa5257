import { expect, test } from "vitest";
import { CASES } from "./cases.js";
import { around, output } from "./stylesheet.js";

test.for(CASES)("%s", ([, expected, body, declarations, version]) => {
  expect(output(around(body, declarations, version))).toBe(expected);
});
