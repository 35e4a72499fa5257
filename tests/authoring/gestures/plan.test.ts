import { describe, expect, it } from "vitest";
import { OLD_SCHEMATRON, ISO_SCHEMATRON } from "../../../main/engine/schematron/vocabulary.js";
import { messageText } from "../../../main/authoring/gestures/message.js";
import { planGesture } from "../../../main/authoring/gestures/plan.js";
import { parseXml } from "../../../main/engine/tree/parse-xml.js";
import { Draft, MAIN } from "./draft.js";

/** Makes a gesture on one text. The values of `refs` are the texts with which the nodes start. */
function after(text, gesture, refs = {}) {
  const draft = new Draft({ [MAIN]: text });
  const nodes = Object.entries(refs).map(([key, start]) => [key, draft.at(start)]);
  return draft.make({ ...gesture, ...Object.fromEntries(nodes) }).refused ?? draft.text;
}

const RULES = `<schema xmlns="${ISO_SCHEMATRON}" defaultPhase="all">
  <phase id="all">
    <active pattern="one"/>
  </phase>

  <pattern id="one">
    <rule context="a">
      <!-- why -->
      <assert id="A-09" test="b">B</assert>
      <report test="c">C</report>
    </rule>
  </pattern>

  <pattern/>
</schema>
`;

describe("attributes", () => {
  const set = (text, name, value) => after(text, { kind: "set-attribute", name, value }, { element: "<a" });

  it.each([
    [`<a t='x &gt; 1 or &#65;'/>`, "t", "x > 1 or A<'", `<a t='x &gt; 1 or &#65;&lt;&apos;'/>`],
    [`<a s='1' />`, "t", '"&', `<a s='1' t='"&amp;' />`],
    [`<a s="1"\n   t="2"/>`, "u", "3", `<a s="1"\n   t="2"\n   u="3"/>`],
    [`<a s="1"\n   t="2"/>`, "s", null, `<a t="2"/>`],
    [`<a s="1" t="2"/>`, "t", null, `<a s="1"/>`],
    [`<a/>`, "xmlns:x", "urn:x", `<a xmlns:x="urn:x"/>`],
  ])("%s with %s set to %s", (text, name, value, expected) => expect(set(text, name, value)).toBe(expected));

  it("refuses what XML cannot hold", () => {
    expect(set("<a/>", 'b="1" c', "")).toMatch(/not an XML name/);
    expect(set("<a/>", "x:b", "")).toMatch(/prefix "x" is not declared/);
    expect(set("<a/>", "b", "\u0001")).toMatch(/U\+0001/);
    expect(after('<a b="1" c="2"/>', { kind: "rename", name: "c" }, { node: "b=" })).toMatch(/already has/);
  });

  it("takes references along when an id changes", () => {
    const text = after(RULES, { kind: "set-attribute", name: "id", value: "first" }, { element: "<pattern id" });
    expect(text).toBe(RULES.replaceAll('"one"', '"first"'));
  });
});

describe("text and names", () => {
  it.each([
    ["<a/>", "<a", "1 < 2", "<a>1 &lt; 2</a>"],
    ["<a>&#65;b</a>", "&", "Ac", "<a>&#65;c</a>"],
    ["<a><![CDATA[x]]></a>", "<a", "x<y", "<a><![CDATA[x<y]]></a>"],
    ["<a><![CDATA[x]]></a>", "<a", "]]>", "<a>]]&gt;</a>"],
    ["<a><!--x--></a>", "<!", "a & b", "<a><!--a & b--></a>"],
    ["<a><?p?></a>", "<?", "q", "<a><?p q?></a>"],
    ["<a><!--x--></a>", "<!", "--", 'A comment cannot hold "--" or end with "-".'],
    ["<a><b/></a>", "<a", "x", "<a> holds more than text. Edit its parts one by one."],
  ])("sets text in %s", (xml, node, text, expected) =>
    expect(after(xml, { kind: "set-text", text }, { node })).toBe(expected),
  );

  it("renames both tags", () =>
    expect(after("<a x='1'><a/></a >", { kind: "rename", name: "b" }, { node: "<a" })).toBe("<b x='1'><a/></b >"));

  it("adds and removes a title", () => {
    const titled = after(RULES, { kind: "set-title", text: "R&D" }, { element: "<pattern id" });
    expect(titled).toBe(RULES.replace("<rule", "<title>R&amp;D</title>\n    <rule"));
    expect(after(titled, { kind: "set-title", text: "" }, { element: "<pattern id" })).toBe(RULES);
  });

  it("refuses a node that has gone, malformed text and JSON", () => {
    const remove = (text, from) =>
      planGesture({ kind: "delete", node: { file: "/m", from } }, { files: [], inclusions: [] }, () => text).refused;
    expect(remove("<a><bb/></a>", 5)).toMatch(/no longer there/);
    expect(remove("<a>\n<b></a>", 4)).toMatch(/^Mend line 2 first/);
    expect(remove('{"a": 1}', 1)).toMatch(/JSON/);
  });
});

describe("an assertion's text", () => {
  const wrap = (content) => `<s:assert xmlns:s='${ISO_SCHEMATRON}'>${content}</s:assert>`;
  const content = `\n  The <s:name/> {a} is <s:emph>very</s:emph> <!--c-->\n  <s:value-of select='@n &gt; 1'/>.\n`;
  const set = (before, text) => after(wrap(before), { kind: "set-message", text }, { element: "<s:assert" });

  it("reads as one line", () =>
    expect(messageText(parseXml(wrap(content), MAIN).elements()[0])).toBe("The {name()} {{a}} is very {@n > 1}."));

  it("keeps layout and markup around the words that change", () =>
    expect(set(content, "One {name()} {{a}} is very {@n > 2}!")).toBe(
      wrap(content.replace("The", "One").replace("1'/>.", "2'/>!")),
    ));

  it("writes expressions with the file's prefix and quotes", () =>
    expect(set("", `{name()} < {map{"}":1}?*}`)).toBe(wrap(`<s:name/> &lt; <s:value-of select='map{"}":1}?*'/>`)));

  it("rewrites CDATA", () => expect(set("<![CDATA[a<]]>", "b<")).toBe(wrap("b&lt;")));

  it("refuses an open brace", () => expect(set("a", "a {b")).toMatch(/has no "}"/));
});

describe("structure", () => {
  const add = (role, refs) => after(RULES, { kind: "add", role }, refs);

  it("adds each element where the grammar wants it", () => {
    expect(add("ns", { parent: "<schema" })).toContain('">\n  <ns prefix="ns1" uri="urn:example:ns1"/>\n  <phase');
    expect(add("phase", { parent: "<schema" })).toContain('</phase>\n\n  <phase id="phase-1"/>\n\n  <pattern');
    expect(add("let", { parent: "<rule" })).toContain(
      `"a">\n      <let name="variable-1" value="''"/>\n      <!-- why`,
    );
    expect(add("report", { parent: "<rule", after: "<assert" })).toMatch(/B<\/assert>\n {6}<report test="false/);
    expect(add("diagnostic", { parent: "<schema" })).toMatch(
      /<diagnostics>\n {4}<diagnostic id.*\n {2}<\/diagnostics>\n<\//,
    );
    expect(add("rule", { parent: "<pattern/>" })).toContain(`  <pattern>
    <rule context="/*">
      <assert test="true()">Say what must be true.</assert>
    </rule>
  </pattern>`);
    expect(add("assert", { parent: "<schema" })).toBe("<assert> cannot stand in <schema>.");
  });

  it("gives a copy fresh ids", () => {
    const pattern = /<pattern id[^]*?<\/pattern>/.exec(RULES)[0];
    expect(after(RULES, { kind: "duplicate" }, { node: "<pattern id" })).toBe(
      RULES.replace(pattern, `${pattern}\n\n  ${pattern.replace("one", "one-2").replace("A-09", "A-10")}`),
    );
  });

  it("deletes an item with its lines and the references to it", () => {
    expect(after(RULES, { kind: "delete" }, { node: "<pattern id" })).toBe(
      RULES.replace(/ *<active.*\n/, "").replace(/ *<pattern id[^]*?\n\n/, ""),
    );
    expect(after(RULES, { kind: "delete" }, { node: "<phase" })).toBe(RULES.replace(/ defaultPhase[^]*?\n\n/, ">\n"));
    expect(after(RULES, { kind: "delete" }, { node: "<schema" })).toMatch(/needs its root/);
  });

  it("moves an item with the comment above it", () => {
    expect(after(RULES, { kind: "move", side: "after" }, { node: "<assert", target: "<report" })).toBe(
      RULES.replace(/( *<!-- why.*\n.*\n)(.*\n)/, "$2$1"),
    );
    expect(after(RULES, { kind: "move", side: "inside" }, { node: "<rule", target: "<assert" })).toMatch(/into itself/);
    expect(after(RULES, { kind: "move", side: "after" }, { node: "<assert", target: "<rule" })).toMatch(/cannot stand/);
  });

  it("switches a pattern on and off, giving it an id", () => {
    const on = after(RULES, { kind: "set-active", active: true }, { phase: "<phase", pattern: "<pattern/>" });
    expect(on).toContain('"one"/>\n    <active pattern="pattern-1"/>\n');
    expect(
      after(on, { kind: "set-active", active: false }, { phase: "<phase", pattern: '<pattern id="pattern-1' }),
    ).toBe(RULES.replace("<pattern/>", '<pattern id="pattern-1"/>'));
  });
});

describe("included files", () => {
  const PART = "/part.sch";
  const part = `<s:pattern xmlns:s="${ISO_SCHEMATRON}" xmlns:x="urn:x" id="two">
\t<s:rule context="z" x:note="n">
\t\t<s:assert test="y">Y</s:assert>
\t</s:rule>
</s:pattern>`;
  const main = RULES.replace("<pattern/>", `<include href="${PART}"/>`).replace('pattern="one"', 'pattern="two"');
  const open = () => new Draft({ [MAIN]: main, [PART]: part });

  it("keeps namespaces when an item moves between them", () => {
    const draft = open();
    const { select } = draft.make({
      kind: "move",
      node: draft.at("<s:rule", PART),
      target: draft.at("<rule"),
      side: "after",
    });
    expect(draft.text.slice(select.from)).toMatch(
      /^<rule xmlns:x="urn:x" context="z" x:note="n">\n {4}\t<assert test="y">Y<\/assert>\n {4}<\/rule>/,
    );
    expect(draft.texts[PART]).toBe(part.replace(/\t<s:rule[^]*rule>\n/, ""));
  });

  it("deletes an included pattern by its include", () => {
    const draft = open();
    draft.make({ kind: "delete", node: draft.at("<s:pattern", PART) });
    expect(draft.text).not.toMatch(/include|active/);
    expect(draft.texts[PART]).toBe(part);
  });
});

describe("inserting an expression", () => {
  const insert = (marked) => {
    const from = marked.indexOf("|");
    const gesture = { kind: "insert-expression", file: MAIN, at: { from, to: from }, expression: `a<"'` };
    const result = planGesture(gesture, { files: [], inclusions: [] }, () => marked.replace("|", ""));
    return result.refused ?? result.edits[0].changes[0].insert;
  };

  it.each([
    [`<a b=">" t="|"/>`, "a&lt;&quot;'"],
    [`<a t='"|'/>`, 'a&lt;"&apos;'],
    [`<a>it's |</a>`, `a&lt;"'`],
    [`<a><!-- <b t="| --></a>`, `a<"'`],
    [`<a><b t="|`, "a&lt;&quot;'"],
    [`<a |/>`, "Put the cursor between an attribute's quotes, or in text."],
    [`<a>&l|t;</a>`, "The cursor is inside a character reference. Move it to one side."],
  ])("at %s", (marked, expected) => expect(insert(marked)).toBe(expected));
});

describe("an upgrade", () => {
  it("changes only what ISO Schematron writes differently", () => {
    const old = `<schema xmlns="${OLD_SCHEMATRON}" version="1.5">
  <phase id="p"><active pattern="A &amp; B"/></phase>
  <pattern name="A &amp; B">
    <rule abstract="true" id="base">
      <key name="k" path="@id"/>
      <assert test="@id">Id</assert>
    </rule>
    <rule context="a"><extends rule="base"/></rule>
    <rule context="b"><extends rule="base"/></rule>
  </pattern>
</schema>`;
    expect(after(old, { kind: "upgrade", file: MAIN }))
      .toBe(`<schema xmlns="${ISO_SCHEMATRON}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <phase id="p"><active pattern="pattern-1"/></phase>
  <xsl:key name="k" match="a | b" use="@id"/>
  <pattern id="pattern-1">
    <title>A &amp; B</title>
    <rule abstract="true" id="base">
      <assert test="@id">Id</assert>
    </rule>
    <rule context="a"><extends rule="base"/></rule>
    <rule context="b"><extends rule="base"/></rule>
  </pattern>
</schema>`);
  });

  it("keeps a name that a path leads to", () => {
    const old = `<schema xmlns="${OLD_SCHEMATRON}"><pattern><rule context="b"><report test="c"><name/> in <name path=".."/></report></rule></pattern></schema>`;
    expect(after(old, { kind: "upgrade", file: MAIN })).toContain('<name/> in <value-of select="name(..)"/></report>');
  });

  it("renames the parameters of 1.6, in an empty pattern too", () => {
    const old = `<schema xmlns="${OLD_SCHEMATRON}"><pattern name="N"/><pattern is-a="t"><param formal="a" actual="b"/></pattern></schema>`;
    expect(after(old, { kind: "upgrade", file: MAIN })).toContain(
      '<pattern><title>N</title></pattern><pattern is-a="t"><param name="a" value="b"/>',
    );
  });

  it("refuses ISO Schematron", () =>
    expect(after(RULES, { kind: "upgrade", file: MAIN })).toMatch(/no Schematron 1.5/));
});
