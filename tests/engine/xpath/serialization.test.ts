import { describe, expect, it } from "vitest";
import { outcome } from "./outcome.js";

describe("serialize", () => {
  it.each([
    ["serialize(codepoints-to-string((133, 8232)))", "&#x85;&#x2028;"],
    ["serialize(parse-xml('<a/>'), map { 'doctype-system': 'a\"b' })", "<!DOCTYPE a SYSTEM 'a\"b'><a/>"],
    ["parse-xml(' <?xml version=\"1.0\"?><a/>')", "FODC0006"],
    ["serialize((1, '<', parse-xml('<a/>'), [2, 3]))", "1 &lt;<a/>2 3"],
    ["serialize(parse-xml('<a x=\"1\"/>')//@x)", "SENR0001"],
    [
      "serialize(parse-xml('<a><b>x <i/></b><c/></a>'), map { 'indent': true() }) => replace('\\n', '|')",
      "<a>|  <b>x <i/></b>|  <c/>|</a>",
    ],
    [
      "serialize(parse-xml('<a>é</a>'), map { 'omit-xml-declaration': false(), 'encoding': 'US-ASCII' })",
      '<?xml version="1.0" encoding="US-ASCII"?><a>&#xE9;</a>',
    ],
    [
      "serialize(parse-xml('<a>]]&gt;</a>'), map { 'cdata-section-elements': xs:QName('a') })",
      "<a><![CDATA[]]]]><![CDATA[>]]></a>",
    ],
    ["serialize('a<$', map { 'use-character-maps': map { '$': '<b>' } })", "a&lt;<b>"],
    [
      "serialize(parse-xml('<html><br/><p/><script>&lt;</script></html>'), map { 'method': 'html' })",
      "<!DOCTYPE html><html><br><p></p><script><</script></html>",
    ],
    ["serialize(map { 'a': [1, (), 'x', true()] }, map { 'method': 'json' })", '{"a":[1,null,"x",true]}'],
    ["serialize((1, 2), map { 'method': 'json' })", "SERE0023"],
    ["serialize(map { 1: 1, '1': 1 }, map { 'method': 'json' })", "SERE0022"],
    [
      "serialize(['a\"', 1e3, (), xs:date('2020-01-01'), abs#1], map { 'method': 'adaptive' })",
      '["a""",1.0e3,(),xs:date("2020-01-01"),fn:abs#1]',
    ],
    ["serialize(1, map { 'indent': 'yes' })", "XPTY0004"],
    [
      'serialize((1, 2), parse-xml(\'<serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization"><item-separator value="|"/></serialization-parameters>\')/*)',
      "1|2",
    ],
    [
      'serialize(1, parse-xml(\'<serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization"><indent value="maybe"/></serialization-parameters>\')/*)',
      "SEPM0017",
    ],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
