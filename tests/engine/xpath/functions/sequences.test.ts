import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("sequence functions", () => {
  it.each([
    ["subsequence(1 to 5, 0, 3), subsequence(1 to 5, 4.5), subsequence(1 to 5, -3, 2)", "1 2 5"],
    ["insert-before((1, 2), 0, 9), insert-before((1, 2), 7, 9)", "9 1 2 1 2 9"],
    ["remove(1 to 3, 2), remove(1 to 2, 0), remove(1 to 2, 3)", "1 3 1 2 1 2"],
    ["zero-or-one((1, 2))", "FORG0003"],
    ["one-or-more(())", "FORG0004"],
    ["exactly-one(())", "FORG0005"],
    [
      "distinct-values((1, 1.0, 1e0, '1', xs:untypedAtomic('1'), xs:anyURI('1'), number('x'), xs:float('NaN')))",
      "1 1 NaN",
    ],
    [
      "count(distinct-values((0.1, xs:float(0.1)))), count(distinct-values((9007199254740992, 9007199254740993)))",
      "1 2",
    ],
    ["count(distinct-values((xs:time('10:00:00Z'), xs:time('11:00:00+01:00'), xs:time('11:00:00Z'))))", "2"],
    ["index-of((1, 'a', 1e0), 1), index-of(number('x'), number('x'))", "1 3"],
    ['deep-equal(parse-xml(\'<a x="1" y="2"><!--c--><b/></a>\'), parse-xml(\'<a y="2" x="1"><b/></a>\'))', "true"],
    ["deep-equal(parse-xml('<a x=\"1\"/>'), parse-xml('<a x=\"2\"/>'))", "false"],
    ["deep-equal(map { 1: [2] }, map { 1e0: [2.0] }), deep-equal([(1, 2)], [1, 2])", "true false"],
    ["deep-equal(abs#1, abs#1)", "FOTY0015"],
    ["error(QName('urn:a', 'MINE'), 'No.')", "MINE"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});

describe("higher-order functions", () => {
  it.each([
    ["fold-left(1 to 3, '', concat#2), fold-right(1 to 3, '', function($a, $b) { $b || $a })", "123 321"],
    [
      "for-each-pair(1 to 3, (10, 20), function($a, $b) { $a + $b }), filter(1 to 4, function($n) { $n > 3 })",
      "11 22 4",
    ],
    ["filter(1, function($n) { $n })", "XPTY0004"],
    ["sort((2, number('x'), 1)), sort(('bb', 'c', 'a'), (), string-length#1)", "NaN 1 2 c a bb"],
    ["sort((1, 'a'))", "XPTY0004"],
    ["apply(concat#2, ['a', 'b']), function-name(abs#1) eq xs:QName('fn:abs'), function-arity(concat#4)", "ab true 4"],
    ["apply(concat#2, ['a'])", "FOAP0001"],
    ["collection()", "XPST0017"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});

describe("array functions", () => {
  it.each([
    ["array:put([1, 2], 2, (3, 4))?*, array:size(array:append([1], ()))", "1 3 4 2"],
    ["array:subarray([1, 2, 3], 2, 1)?*, array:size(array:subarray([1], 2))", "2 0"],
    ["array:subarray([1], 1, 2)", "FOAY0001"],
    ["array:subarray([1], 1, -1)", "FOAY0002"],
    [
      "let $a := array:append([], 1), $b := array:append($a, 2), $c := array:append($a, 3) return ($b, $c, $a)?*",
      "1 2 1 3 1",
    ],
    ["let $a := array:append([], 1) return (array:append($a, 2), $a)?2", "FOAY0001"],
    ["array:for-each(array:append([], 1), function($n) { $n + 1 })?*", "2"],
    ["array:tail([])", "FOAY0001"],
    ["array:remove([1, 2, 3], (3, 1))?*, array:insert-before([1], 2, 5)?*", "2 1 5"],
    ["array:flatten([1, [2, [3]]]), array:sort([(2, 1), 2, ()])?*", "1 2 3 2 2 1"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
