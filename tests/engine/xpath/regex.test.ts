import { describe, expect, it } from "vitest";
import { outcome } from "./outcome.js";

describe("regular expressions", () => {
  it.each([
    ["matches('b', '^[a-z-[aeiou]]$'), matches('e', '^[a-z-[aeiou]]$')", "true false"],
    ["matches('e', '[a-z-[a-f-[e]]]'), matches('1', '[^\\I]'), matches('1', '[\\Ia]')", "true false true"],
    ["matches('x:y-1', '^\\i\\c*$'), matches('1x', '^\\i\\c*$')", "true false"],
    ["matches('λ', '\\p{IsGreekandCoptic}'), matches('λ', '\\P{IsBasicLatin}')", "true true"],
    [
      "matches('٣', '\\d'), matches('_', '\\w'), matches('é', '\\w'), matches(codepoints-to-string(160), '\\s')",
      "true false true false",
    ],
    [
      "matches('𝄞', '^.$'), matches(codepoints-to-string(8232), '.'), matches(codepoints-to-string(13), '.')",
      "true true false",
    ],
    ["matches('abab', '^(ab)\\1$'), matches('aa0', '^(a)\\10$'), matches('aA', '(a)\\1', 'i')", "true true true"],
    ["matches('a', '\\p{Lu}', 'i'), matches('XA', 'x\\p{Lu}', 'i')", "false true"],
    ["matches('ab', 'a b', 'x'), matches('a b', 'a[ ]b', 'x'), matches('ab', 'a.', 'q')", "true true false"],
    [
      "let $t := codepoints-to-string((97, 10, 98, 10)) return (matches($t, '^b$', 'm'), matches($t, '^$', 'm'), matches($t, 'b$'), matches($t, 'a.b', 's'))",
      "true false false true",
    ],
    ["matches('a', 'a', 'g')", "FORX0001"],
    ["matches('a', '(?=a)')", "FORX0002"],
    ["matches('a', '\\b')", "FORX0002"],
    ["matches('a', 'a**')", "FORX0002"],
    ["matches('a', 'a{2,1}')", "FORX0002"],
    ["matches('a', 'a{,2}')", "FORX0002"],
    ["matches('a', '[]')", "FORX0002"],
    ["matches('a', '[b-a]')", "FORX0002"],
    ["matches('a', '[a')", "FORX0002"],
    ["matches('a', '(a')", "FORX0002"],
    ["matches('a', 'a)')", "FORX0002"],
    ["matches('a', '\\1(a)')", "FORX0002"],
    ["matches('a', '(a\\1)')", "FORX0002"],
    ["matches('a', '\\p{IsNowhere}')", "FORX0002"],
    ["matches('a', '\\p{Letter}')", "FORX0002"],
    ["matches('a', '[a-\\d]')", "FORX0002"],
    ["matches('a', ']')", "FORX0002"],
    ["matches('a', '{')", "FORX0002"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});

describe("replace, tokenize and analyze-string", () => {
  it.each([
    ["replace('abc', '(b)', '[$0$1$2$12\\$\\\\]')", "a[bbb2$\\]c"],
    ["replace('abc', 'b', '\\$&')", "a$&c"],
    ["replace('a.c', '.', '$&\\', 'q')", "a$&\\c"],
    ["replace('ab', '(?:(a)|b)+', '[$1]')", "[]"],
    ["replace('abc', 'b', '$')", "FORX0004"],
    ["replace('abc', 'b', '\\n')", "FORX0004"],
    ["replace('abc', 'x*', '')", "FORX0003"],
    ["string-join(tokenize(',a,,b,', '(,)'), '|')", "|a||b|"],
    ["count(tokenize('', ',')), tokenize('  a  b ')", "0 a b"],
    [
      "serialize(analyze-string('xab', '(a(b))(c)?'))",
      '<analyze-string-result xmlns="http://www.w3.org/2005/xpath-functions"><non-match>x</non-match><match><group nr="1">a<group nr="2">b</group></group></match></analyze-string-result>',
    ],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
