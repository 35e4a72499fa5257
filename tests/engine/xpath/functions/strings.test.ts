import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("string functions", () => {
  it.each([
    ["substring('😀a😀b', 2, 2), substring('😀a', 0, 2), substring('😀ab', 2), string-length('😀a')", "a😀 😀 ab 2"],
    [
      "compare('a', 'A', 'http://saxon.sf.net/collation?ignore-case=yes'), compare('a9', 'a10', 'http://saxon.sf.net/collation?alphanumeric=yes')",
      "0 -1",
    ],
    ["string-length(replace(string-join((1 to 100000) ! 'abcdefghij'), '(a)b', '$1$1$1'))", "1100000"],
    ["string-length('a𝄞b')", "3"],
    ["substring('a𝄞b𝄞', 2, 2)", "𝄞b"],
    ["substring('invoice', 1.5, 2.5)", "nvo"],
    ["substring('invoice', -2, 5)", "in"],
    ["substring('invoice', -5, 2)", ""],
    ["substring('invoice', 0 div 0e0)", ""],
    ["substring('invoice', -1 div 0e0, 1 div 0e0)", ""],
    ["translate('a𝄞bca', 'a𝄞ab', '𝄢x')", "𝄢xc𝄢"],
    ["string-join((1, 2.50, true()), '/')", "1/2.5/true"],
    ["string-to-codepoints('a𝄞')", "97 119070"],
    ["codepoints-to-string((97, 119070))", "a𝄞"],
    ["codepoints-to-string(55296)", "FOCH0001"],
    ["string-length(normalize-unicode('é', ' nfd '))", "2"],
    ["normalize-unicode('a', 'NFX')", "FOCH0003"],
    ["upper-case('straße')", "STRASSE"],
    ["substring-before('a-b-c', '-'), substring-after('a-b-c', '-'), substring-after('abc', '')", "a b-c abc"],
    ["substring-before('abc', '-') || substring-after('abc', '-')", ""],
    ["contains((), ''), starts-with('', 'a'), ends-with('ab', 'b')", "true false true"],
    ["contains-token(('a b', 'cd'), ' b '), contains-token('cd', 'c'), contains-token(' ', '')", "true false false"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});

describe("collations", () => {
  it.each([
    ["compare('ﬁ', '𝄞'), compare('a', 'B'), compare('a', ())", "-1 1"],
    [
      "compare('a', 'A', 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive'), compare('é', 'É', 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive')",
      "0 1",
    ],
    [
      "substring-after('xAby', 'aB', 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive'), ends-with('abAB', 'ab', 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive')",
      "y true",
    ],
    [
      "compare('ä', 'z', 'http://www.w3.org/2013/collation/UCA?lang=de'), compare('ä', 'z', 'http://www.w3.org/2013/collation/UCA?lang=sv')",
      "-1 1",
    ],
    ["compare('a10', 'a9', 'http://www.w3.org/2013/collation/UCA?numeric=yes')", "1"],
    ["substring-before('un café noir', ' CAFE', 'http://www.w3.org/2013/collation/UCA?strength=primary')", "un"],
    ["contains('a1', '1', 'http://www.w3.org/2013/collation/UCA?numeric=yes')", "FOCH0004"],
    ["compare('a', 'b', 'http://www.w3.org/2013/collation/UCA?reorder=Grek;fallback=no')", "FOCH0002"],
    ["compare('a', 'b', 'urn:nothing')", "FOCH0002"],
    ["distinct-values(('a', 'b', 'Á', 'B'), 'http://www.w3.org/2013/collation/UCA?strength=1')", "a b"],
    [
      "count(distinct-values(('a', 'b', 'Á') ! collation-key(., 'http://www.w3.org/2013/collation/UCA?strength=1')))",
      "2",
    ],
    [
      "let $n := (1 to 300) ! string(. * 7 mod 301) return deep-equal(sort($n, (), collation-key(?, 'http://www.w3.org/2013/collation/UCA?numeric=yes')), (sort($n ! xs:integer(.))) ! string())",
      "true",
    ],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});

describe("URI functions", () => {
  it.each([
    ['encode-for-uri("a b/é~(!)")', "a%20b%2F%C3%A9~%28%21%29"],
    ["iri-to-uri('http://x/a b%20é#[1]')", "http://x/a%20b%20%C3%A9#[1]"],
    ["escape-html-uri('a b/é')", "a b/%C3%A9"],
    ["resolve-uri('../c', 'http://x/a/b/')", "http://x/a/c"],
    ["resolve-uri('c', 'a/b')", "FORG0002"],
    ["resolve-uri('c')", "FONS0005"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
