import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../../main/authoring/gestures/edits.js";
import { rename } from "../../../main/authoring/refactor/rename.js";
import { findMentions } from "../../../main/authoring/refactor/symbols.js";
import { ISO_SCHEMATRON } from "../../../main/engine/schematron/vocabulary.js";
import { filesOf } from "../assist/files.js";
import { schemaOf } from "../compile.js";

const rule = (content: string) => `<pattern><rule context="*">${content}</rule></pattern>`;

function renamed(marked: Record<string, string>, name: string) {
  const { rules, cursor, texts } = filesOf(marked);
  const result = rename(rules, cursor, name);
  if ("refused" in result) return result.refused;
  return {
    ...texts,
    ...Object.fromEntries(result.edits.map(({ file, changes }) => [file, applyChanges(texts[file], changes)])),
  };
}

/** Each `§` is an `a` that must be renamed. Renames from each in turn, and gives the results that differ. */
function wrongRenames(content: string, others: Record<string, string> = {}) {
  const files = { "/a.sch": schemaOf(content), ...others };
  const filled = (name: string) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll("§", name)]));
  return Object.entries(files).flatMap(([file, text]) =>
    [...text.matchAll(/§/g)].flatMap(({ index }) => {
      const marked = `${text.slice(0, index)}‸${text.slice(index)}`.replaceAll("§", "a");
      const result = renamed({ ...filled("a"), [file]: marked }, "fresh");
      return isDeepStrictEqual(result, filled("fresh")) ? [] : [result];
    }),
  );
}

describe("rename", () => {
  test.each([
    [
      "a function, but no element of its name",
      `<ns prefix="f" uri="urn:f"/><ns prefix="g" uri="urn:f"/><xsl:function name="f:§"><xsl:sequence select="f:§#0"/></xsl:function>${rule(`<assert test="f:§() or g:§ () or f:a or f:ab()"/>`)}`,
    ],
    ["a pattern", `<phase id="f"><active pattern="§"/></phase><pattern id="§"/><pattern id="ab"/>`],
    [
      "a diagnostic",
      `${rule(`<assert test="a" diagnostics="b § ab"/>`)}<diagnostics><diagnostic id="§"/></diagnostics>`,
    ],
    [
      "one of two abstract rules",
      `<pattern><rule id="a" abstract="true"/></pattern><pattern><rule id="§" abstract="true"/><rule context="*"><extends rule="§"/></rule></pattern>`,
    ],
    [
      "a variable, but no string or comment",
      `<let name="§" value="1"/><!-- $a -->${rule(`<assert role="$§" test="1 &lt; $§ + $ab (: $a :) + '$a' + &quot;$a&quot;">$a <value-of select="$§"/></assert>`)}`,
    ],
    [
      "a variable that is shadowed",
      `<let name="§" value="1"/><pattern><rule context="*[$§]"><let name="a" value="$§"/><assert test="$a"/></rule></pattern>`,
    ],
    [
      "a variable around bindings",
      rule(
        `<let name="§" value="1"/><assert test="(for $a in $§ return $a, $§, function($a) { $a }, if (1) then some $a in 1 satisfies $a else $§)"/>`,
      ),
    ],
    ["a binding", rule(`<let name="a" value="1"/><assert test="(let $§ := $a, $b := $§ return $§) + $a"/>`)],
    ["a variable of another pattern", `<pattern><let name="§" value="1"/></pattern>${rule(`<assert test="$§"/>`)}`],
    [
      "variables that one diagnostic reads",
      `${rule(`<let name="§" value="1"/><assert test="1" diagnostics="d"/>`).repeat(2)}${rule(`<let name="a" value="1"/>`)}<diagnostics><diagnostic id="d"><value-of select="$§"/></diagnostic></diagnostics>`,
    ],
    [
      "a variable that XSLT reads",
      `<let name="§" value="1"/><xsl:template name="t"><b c="{$§} $a"/><xsl:variable name="a" select="$§"/><xsl:sequence select="$a"/></xsl:template>`,
    ],
    [
      "a template's parameter",
      `<xsl:template name="t"><xsl:param name="§"/><xsl:call-template name="t"><xsl:with-param name="§" select="$§"/></xsl:call-template></xsl:template>`,
    ],
    [
      "a parameter",
      `<pattern id="p" abstract="true"><rule context="$§"><assert test="$§-code"/></rule></pattern>${`<pattern is-a="p"><param name="§" value="x"/></pattern>`.repeat(2)}`,
    ],
    [
      "a prefix",
      `<ns prefix="§" uri="u"/><xsl:function xmlns:§="u" name="§:f"><§:b></§:b></xsl:function><a:c xmlns:a="v"/>${rule(`<assert test="§:f(§:*/@§:b, 'a:b', a, ba:c)"/>`)}`,
    ],
  ])("%s", (_, content) => expect(wrongRenames(content)).toEqual([]));

  test("a prefix of the XSD that the rules are embedded in", () => {
    const xsd = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:§="u"><element type="§:t"><field xpath="§:b/§:c"/>
      <pattern xmlns="${ISO_SCHEMATRON}"><rule context="§:b"/></pattern></element></schema>`;
    expect(wrongRenames("", { "/a.sch": xsd })).toEqual([]);
  });

  test("across included files", () => {
    const part = (id: string, name: string) => ({
      "/b.sch": `<pattern xmlns="${ISO_SCHEMATRON}" id="${id}"><rule context="*[$${name}]"/></pattern>`,
    });
    expect(wrongRenames(`<let name="§" value="1"/><include href="b.sch"/>`, part("p", "§"))).toEqual([]);
    expect(
      wrongRenames(`<phase id="f"><active pattern="§"/></phase><include href="b.sch#§"/>`, part("§", "v")),
    ).toEqual([]);
  });

  test.each([
    [`‸<pattern id="a"/><phase id="b"/>`, "b", /phase on line 1 of a.sch already has the id "b"/],
    [`‸<pattern id="a"/>`, "1 b", /is not a name/],
    [`‸<let name="a" value="1"/><let name="b" value="1"/>`, "b", /\$b is already declared/],
    [`‸<let name="a" value="1"/>${rule(`<assert test="for $b in 1 return $a"/>`)}`, "b", /would mean another variable/],
    [`‸<ns prefix="a" uri="u"/>${rule(`<assert test="xs:int(1)"/>`)}`, "xs", /already in use/],
    [`‸<ns prefix="a" uri="u"/>${rule(`<assert test="key('a:k', 1)"/>`)}`, "b", /A string on line 1/],
    [
      `<pattern id="p" abstract="true"><rule context="*[. = '$a']"/></pattern><pattern is-a="p">‸<param name="a" value="x"/></pattern>`,
      "b",
      /even inside a string/,
    ],
    [`‸<pattern id="a"/><include href="gone.sch"/>`, "b", /Mend this first/],
    [rule(`<assert test="$‸a"/>`), "b", /do not declare the variable "a"/],
    [`‸<title/>`, "b", /Choose a pattern/],
  ])("refuses %s", (content, name, reason) => expect(renamed({ "/a.sch": schemaOf(content) }, name)).toMatch(reason));
});

test("an item leads to what it refers to, and its uses are those of what it declares", () => {
  const { rules, cursor } = filesOf({
    "/a.sch": schemaOf(
      `<pattern id="p" abstract="true"/>\n‸<pattern id="q" is-a="p"/>\n<phase id="f"><active pattern="q"/></phase>`,
    ),
  });
  expect(findMentions(rules(), cursor, "definitions")).toMatchObject({ name: "p", mentions: [{ line: 1 }] });
  expect(findMentions(rules(), cursor, "all")).toMatchObject({
    name: "q",
    mentions: [
      { line: 2, declares: true },
      { line: 3, declares: false },
    ],
  });
});

test.each([
  ['<xsl:function name="f:b"/>', "already has the name"],
  [rule(`<assert test="function-available('f:a')"/>`), 'needs the function "a"'],
])("a function is not renamed beside %s", (other, reason) => {
  const text = schemaOf(`<ns prefix="f" uri="urn:f"/><xsl:function name="f:a‸"/>${other}`);
  expect(renamed({ "/a.sch": text }, "b")).toContain(reason);
});
