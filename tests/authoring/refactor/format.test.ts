import { expect, test } from "vitest";
import { applyChanges } from "../../../main/authoring/gestures/edits.js";
import { formatDocument } from "../../../main/authoring/refactor/format.js";
import { messageOf, schemaOf } from "../compile.js";

const formatted = (text: string) => applyChanges(text, formatDocument(messageOf(text)));

test.each([
  [`<a><b   c=" 1  2"><d> x </d></b><e> </e></a>`, `<a>\n  <b c=" 1  2">\n    <d> x </d>\n  </b>\n  <e> </e>\n</a>`],
  [`<a>\n\t<b/> <!-- why -->\n\n\n<c\n x="1"/></a>`, `<a>\n\t<b/> <!-- why -->\n\n\t<c\n\t x="1"/>\n</a>`],
  [`{"a":[1.10,{ }],"b" :"x, {\\"y"}`, `{\n  "a": [\n    1.10,\n    {}\n  ],\n  "b": "x, {\\"y"\n}`],
  [schemaOf(`<p><name/><name/></p>`), schemaOf(`\n  <p><name/><name/></p>\n`)],
])("lays out %s", (text, expected) => {
  expect(formatted(text)).toBe(expected);
  expect(formatted(expected)).toBe(expected);
});

test.each([
  `<a>x<b><c/></b></a>`,
  `<a xml:space="preserve"><b><c/></b></a>`,
  `<p><b>two</b> <i>words</i></p>`,
  `<a><![CDATA[ ]]><b/></a>`,
  `<a>&#32;<b/></a>`,
  `<a><!-- only --></a>`,
  `<a>\n  <p>x<b/></p>\n  <p><b/></p>\n</a>`,
  `<!DOCTYPE a [<!ENTITY e "<b/>">]>\n<a>&e;</a>`,
])("leaves %s", (text) => expect(formatted(text)).toBe(text));
