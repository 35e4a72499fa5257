import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("node functions", () => {
  it.each([
    [
      "parse-xml('<p:a xmlns:p=\"urn:p\"/>')/*/(name(), local-name(), namespace-uri(), node-name(), path())",
      "p:a a urn:p p:a /Q{urn:p}a[1]",
    ],
    ["parse-xml('<a xml:lang=\"en-GB\"><b/></a>')//b/(lang('EN'), lang('en-g'), lang('de'))", "true false false"],
    ['parse-xml(\'<a xml:base="http://x/y/"><b xml:base="z">t</b></a>\')//text()/base-uri()', "http://x/y/z"],
    ["parse-xml('<a><b x=\"1\"/></a>')//*/has-children()", "true false"],
    [
      "let $e := parse-xml('<a><b><c/></b><d/></a>')/*//* return (innermost($e) ! name(), outermost($e) ! name())",
      "c d b d",
    ],
    ["count(distinct-values(parse-xml('<a x=\"1\"><b/></a>')//(. | @* | namespace::*) ! generate-id()))", "6"],
    ["parse-xml('<a xmlns=\"urn:d\"/>')/*/(count(in-scope-prefixes(.)), namespace-uri-for-prefix('', .))", "2 urn:d"],
    ["parse-xml('<a><b xml:id=\"x\"/><c xml:id=\"y\"/></a>')/id('y x z')/name()", "b c"],
    [
      "parse-xml('<!DOCTYPE a [<!ATTLIST b k ID #IMPLIED r IDREFS #IMPLIED>]><a><b k=\"x\" r=\"x y\"/></a>')/(id('x'), idref('y'))/name()",
      "b r",
    ],
    ["id('x', analyze-string('a', 'a'))", "FODC0001"],
    ["1 ! name()", "XPTY0004"],
    ["parse-xml('<a>')", "FODC0006"],
    ["count(parse-xml-fragment('a<b/>c')/node())", "3"],
    ["parse-xml-fragment('<?xml version=\"1.0\"?><a/>')", "FODC0006"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
