import { expect, it } from "vitest";
import { expectsOperand, xpathTokens } from "../../../renderer/widgets/xpath-tokens.js";

const types = (text: string, escaped = false) =>
  xpathTokens(text, escaped)
    .map(({ type }) => type)
    .join(" ");

it.each([
  ["div div div", "name keyword name"],
  ["* * *", "name operator name"],
  ["sum(a:b/@c) = 1.5", "function operator name operator attribute operator operator number"],
  ["for $x in for return $x", "keyword variable keyword name keyword variable"],
  ["child::a cast as xs:date", "keyword operator name keyword keyword name"],
  ["(: why :) 'unfinished", "comment string"],
])("colours %s", (text, expected) => expect(types(text)).toBe(expected));

it("reads references in an attribute's raw text", () => {
  expect(types("a &lt; &quot;b and c&quot;", true)).toBe("name operator string");
});

it("knows where a path can come next", () => {
  expect(["", "a = ", "sum(", "a and ", "f(a, "].map(expectsOperand)).not.toContain(false);
  expect(["a", "a/", "sum(a)", "'text", "@", "child::"].map(expectsOperand)).not.toContain(true);
});
