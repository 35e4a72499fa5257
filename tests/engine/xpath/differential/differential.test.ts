import fc from "fast-check";
import fontoxpath from "fontoxpath";
import { describe, expect, it } from "vitest";
import xpath from "xpath";
import { XNode } from "../../../../main/engine/tree/node.js";
import { XPathError } from "../../../../main/engine/xpath/error.js";
import { evaluate } from "../../../../main/engine/xpath/evaluate.js";
import { toDouble } from "../../../../main/engine/xpath/values/cast.js";
import { isNumeric } from "../../../../main/engine/xpath/values/types.js";
import { contexts, DomNode } from "./documents.js";
import { expressions, extend, FOR_FONTOXPATH, XPATH_1, XPATH_3 } from "./expressions.js";

const WORDS = ["1", "2", "12", "a", "a b", " 2 "];

/** What can be compared between processors: a node is its place in document order, and zero has no sign. */
function comparable(item) {
  if (item instanceof XNode || item instanceof DomNode)
    return { node: item instanceof XNode ? item.index : item.order };
  return isNumeric(item) ? toDouble(item) + 0 : item;
}

function check(grammar, values, numRuns, property) {
  fc.assert(fc.property(expressions(grammar, "any"), contexts(values), property), { seed: 31, numRuns });
}

describe("random expressions on random documents", () => {
  it("give what xpath gives, as XPath 1.0", () => {
    check(XPATH_1, WORDS, 1500, (text, { item, dom }) => {
      const theirs = [xpath.select(text, dom)].flat();
      expect(evaluate(text, { item, xpath1: true }).map(comparable)).toEqual(theirs.map(comparable));
    });
  });

  it("give what fontoxpath gives, as XPath 3.1", () => {
    const { evaluateXPath } = fontoxpath;
    check(FOR_FONTOXPATH, WORDS, 400, (text, { item, dom }) => {
      const theirs = evaluateXPath(text, dom, null, null, evaluateXPath.ALL_RESULTS_TYPE);
      expect(evaluate(text, { item }).map(comparable)).toEqual(theirs.map(comparable));
    });
  });

  it.each(["([] + 1) = 1", "-[] = 1"])("take an empty array for an empty operand: %s", (text) => {
    expect(evaluate(text)).toEqual([false]);
  });

  it.each([false, true])("give the same with and without optimisation (XPath 1.0: %s)", (xpath1) => {
    const grammar = extend(extend(XPATH_3, xpath1 ? XPATH_1 : {}), {
      leaf: ["@*", "following::node()", "preceding::node()", "ancestor-or-self::node()"],
      nodes: ["<nodes>/..", "<nodes>/<step>", "<nodes>//<leaf>", "<nodes>/<leaf>[<predicate>]"],
      predicate: ["<number>", "name() = ('a', 'c')", "self::a or self::b", "not(<nodes>)"],
      boolean: [
        "(<nodes> <comparison> <digit>)",
        "(count(<nodes>) <comparison> <digit>)",
        "(some $s in <strings> satisfies <string> = $s)",
      ],
      number: ["sum(<elements>/xs:decimal(@x))"],
    });
    let compared = 0;
    check(grammar, ["1", "2", "12", "3"], 1500, (text, { item }) => {
      const [plain, optimised] = [true, false].map((isPlain) => {
        try {
          return evaluate(text, { item, xpath1, plain: isPlain }).map(comparable);
        } catch (error) {
          // XPath lets a comparison take its pairs in any order, so only one of the two may meet a pair that fails.
          if (error instanceof XPathError && ["FORG0001", "XPTY0004"].includes(error.code)) return undefined;
          throw error;
        }
      });
      if (!plain || !optimised) return;
      compared += Math.sign(plain.length);
      expect(optimised).toEqual(plain);
    });
    expect(compared).toBeGreaterThan(750);
  });
});
