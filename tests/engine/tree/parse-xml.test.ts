import { describe, expect, it } from "vitest";
import { nodeAt } from "../../../main/engine/tree/node.js";
import { parseXml } from "../../../main/engine/tree/parse-xml.js";
import { pathOf } from "../../../main/engine/tree/path.js";
import { serializeNode } from "../../../main/engine/tree/serialize.js";
import { placeInValue } from "../../../main/engine/tree/value-place.js";

const parse = (text, options?) => parseXml(text, "m.xml", options);
const again = (text, options?) => serializeNode(parse(text, options));
const all = (node) => [node, ...node.attributes(), ...node.children().flatMap(all)];

describe("reading XML", () => {
  it("gives every node its exact span", () => {
    const text = `<?xml version="1.0"?>\n<!--c--><?p d?>\n<a xmlns:n="u"  n:b = 'x&amp;y'\r\n c="1">t&lt;<![CDATA[<]]><e/>\r\n</a>`;
    expect(
      all(parse(text))
        .slice(1)
        .map(({ from, to }) => text.slice(from, to)),
    ).toEqual([
      "<!--c-->",
      "<?p d?>",
      text.slice(text.indexOf("<a")),
      "n:b = 'x&amp;y'",
      'c="1"',
      "t&lt;<![CDATA[<]]>",
      "<e/>",
      "\r\n",
    ]);
  });

  it("normalises line ends and attribute values, and joins text", () => {
    const [root] = parse('<a b="1\r\n2\t3&#10;">x\r\ny\rz<![CDATA[&]]>&#13;<c>p\r\nq</c></a>').elements();
    expect(root.attribute("b")).toBe("1 2 3\n");
    expect(root.children().map((child) => child.stringValue)).toEqual(["x\ny\nz&\r", "p\nq"]);
  });

  it("counts lines with any line end", () => {
    const text = "<a>\r\n<b/>\r<c/>\n  <d x='1'/></a>";
    const { line, column, to } = nodeAt(parse(text), text.indexOf("<d")).place;
    expect([line, column, to]).toEqual([4, 3, text.indexOf("</a>")]);
  });

  it("resolves a name by the nearest declaration", () => {
    const root = parse('<a xmlns="1" xmlns:p="2"><p:b xmlns:p="3" p:c="" d=""/><p:b/><e xmlns=""/></a>');
    expect(all(root).slice(2).map(pathOf)).toEqual([
      "/Q{1}a[1]/Q{3}b[1]",
      "/Q{1}a[1]/Q{3}b[1]/@Q{3}c",
      "/Q{1}a[1]/Q{3}b[1]/@d",
      "/Q{1}a[1]/Q{2}b[1]",
      "/Q{1}a[1]/Q{}e[1]",
    ]);
  });

  it("accepts blank lines before the declaration, and keeps the lines true", () => {
    expect(parse('\n\n<?xml version="1.0"?>\n<a/>').elements()[0].place.line).toBe(4);
  });

  it("places a span of a value through escapes", () => {
    const text = '<a t="x &lt; \r\n&#x1F600; bad"/>';
    const attribute = parse(text).elements()[0].attributes()[0];
    const at = attribute.stringValue.indexOf("bad");
    const { from, to } = placeInValue(attribute, at, at + 3);
    expect(text.slice(from, to)).toBe("bad");
  });

  it.each([
    ["<a>\n<b></a>", "2:4: error: Expected </b> for the <b> of line 2, but found </a>."],
    ["<a><b>", "1:4: error: The file ends before <b> is closed."],
    ["<a>R & D</a>", '1:6: error: A bare "&"'],
    ['<a t="1 < 2"/>', '1:9: error: A "<" is not allowed inside an attribute.'],
    ["<a>&nbsp;</a>", "1:4: error: The entity &nbsp; is not declared."],
    ["<a><p:b/></a>", '1:5: error: The prefix "p" is not declared.'],
    ['<a xmlns:p="u" xmlns:q="u" p:x="" q:x=""/>', "1:35: error: The attribute q:x is repeated"],
    ["", "1:1: error: There is no root element."],
    ["total: 3", "1:1: error: There is text outside the root element."],
  ])("refuses %j with its place and cause", (text, message) => {
    expect(() => parse(text)).toThrow(`m.xml:${message}`);
  });
});

describe("a DTD", () => {
  it("expands entities, with markup and within each other", () => {
    const dtd = `<!DOCTYPE a [<!-- ] --><!ENTITY x "1&#38;#38;&y;"><!ENTITY y "2"><!ENTITY m "<p:b c='&x;'>&y;</p:b>">]>`;
    expect(again(`${dtd}<a xmlns:p="u" d="&x;">(&m;&x;)</a>`)).toBe(
      '<a xmlns:p="u" d="1&amp;2">(<p:b c="1&amp;2">2</p:b>1&amp;2)</a>',
    );
  });

  it("supplies defaults, namespaces among them, and tidies tokens", () => {
    const dtd = `<!DOCTYPE a [<!ENTITY % t "(x|y)"><!ATTLIST a xmlns CDATA #FIXED "u" k %t; "x" id ID #IMPLIED o CDATA "no">]>`;
    expect(again(`${dtd}<a id=" i " o="yes"/>`)).toBe('<a xmlns="u" id="i" o="yes" k="x"/>');
  });

  it("skips an external subset", () => {
    expect(again('<!DOCTYPE a PUBLIC "-//x[y//EN" "missing.dtd"><a/>')).toBe("<a/>");
  });

  it("reads an external entity only when it is given a way to", () => {
    const text = '<!DOCTYPE a [<!ENTITY e SYSTEM "part.xml">]><a>&e;</a>';
    expect(() => parse(text)).toThrow("never read");
    expect(again(text, { readEntity: () => '<?xml version="1.0"?><b/>' })).toBe("<a><b/></a>");
  });

  it("follows the conditional sections of an entity file", () => {
    const read = (file) => again('<!DOCTYPE a [<!ENTITY % f SYSTEM "f">%f;]><a>&e;</a>', { readEntity: () => file });
    const ignored = '<![IGNORE[<![INCLUDE[ ]]><!ENTITY e "no">]]>';
    expect(read(`<!ENTITY % on "INCLUDE">${ignored}<![ %on; [${ignored}<!ENTITY e "yes">]]>`)).toBe("<a>yes</a>");
    expect(() => read("<![%maybe;[]]>")).toThrow('INCLUDE or IGNORE, not "%maybe;"');
    expect(() => read("<![IGNORE[")).toThrow('lacks its "]]>"');
  });

  it("counts only the references that are expanded", () => {
    const doctype = `<!DOCTYPE a [<!ENTITY e "${"x".repeat(10_000)}">]>`;
    const many = "&e;".repeat(1001);
    expect(() => parse(`${doctype}<a><!--${many}--><![CDATA[${many}]]><?p ${many}?>&e;</a>`)).not.toThrow();
    expect(() => parse(`${doctype}<a b="${many}"/>`)).toThrow("10 million");
  });

  it("refuses entities that explode or refer to themselves", () => {
    const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
    expect(() => parse(`<!DOCTYPE a [<!ENTITY e0 "<b/>">${levels}]><a>&e12;</a>`)).toThrow("10 million");
    expect(() => parse('<!DOCTYPE a [<!ENTITY e "&e;">]><a b="&e;"/>')).toThrow("refers to itself");
  });
});
