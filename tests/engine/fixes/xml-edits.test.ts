import { describe, expect, it } from "vitest";
import { after, fix, fixesOf, rule } from "./support.js";

const attribute = (name: string, select: string, more = "") =>
  `<sqf:add node-type="attribute" target="${name}" select="${select}" ${more}/>`;
const ENTITIES = `<!DOCTYPE a [<!ENTITY t "tea"><!ENTITY m "<b>1</b>"><!ATTLIST a d CDATA "1">]>`;

describe("sqf:add", () => {
  it.each([
    ["b", "first-child", "<a><b k='1'><n/>t</b></a>"],
    ["b", "last-child", "<a><b k='1'>t<n/></b></a>"],
    ["b", "before", "<a><n/><b k='1'>t</b></a>"],
    ["b", "after", "<a><b k='1'>t</b><n/></a>"],
    ["b/@k", "last-child", "<a><b k='1'>t<n/></b></a>"],
    ["b/@k", "before", "<a><n/><b k='1'>t</b></a>"],
    ["b/text()", "first-child", "<a><b k='1'>t<n/></b></a>"],
  ])("at %s, %s", (match, position, expected) =>
    expect(after("<a><b k='1'>t</b></a>", `<sqf:add match="${match}" position="${position}"><n/></sqf:add>`)).toBe(
      expected,
    ),
  );

  it("opens an empty tag once for several additions", () =>
    expect(
      after("<a />", `<sqf:add position="last-child"><z/></sqf:add><sqf:add><y/></sqf:add>${attribute("k", "1")}`),
    ).toBe('<a k="1" ><y/><z/></a>'));

  it("follows the quotes and the layout of the other attributes", () =>
    expect(
      after("<a\r\n  x = 'old'\r\n  y='2'/>", attribute("x", "&quot;it's&quot;") + attribute("z", "'&lt;', 3")),
    ).toBe("<a\r\n  x = 'it&apos;s'\r\n  y='2'\r\n  z='&lt; 3'/>"));

  it("uses the message's prefixes, and declares only what is missing", () => {
    const content = `<sqf:add><p:b p:k="1"><q:c/><d/></p:b></sqf:add>`.replace(
      "<sqf:add",
      '$& xmlns:p="u" xmlns:q="v"',
    );
    expect(after('<a xmlns="w" xmlns:m="u"/>', content)).toBe(
      '<a xmlns="w" xmlns:m="u"><m:b m:k="1"><q:c xmlns:q="v"/><d xmlns=""/></m:b></a>',
    );
    expect(after('<a xmlns:p="w"/>', attribute("p:k", "1"), '<s:ns prefix="p" uri="u"/>')).toBe(
      '<a xmlns:p="w" xmlns:p1="u" p1:k="1"/>',
    );
  });

  it("takes Schematron's default namespace for none, unless the message uses it", () => {
    const xmlns = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
    const command = `<sqf:add ${xmlns} node-type="element" target="b"><title><xsl:element name="c"/></title></sqf:add>`;
    expect(after("<a/>", command)).toBe("<a><b><title><c/></title></b></a>");
    expect(after(`<a ${xmlns}/>`, command)).toBe(`<a ${xmlns}><b><title><c/></title></b></a>`);
  });

  it("writes comments and instructions that are well-formed", () =>
    expect(
      after(
        "<a/>",
        `<sqf:add node-type="comment" select="'a--b'"/><sqf:add match="/" node-type="pi" target="p" select="'?>'"/>`,
      ),
    ).toBe("<?p ? >?><a><!--a- -b--></a>"));
});

describe("sqf:replace and sqf:delete", () => {
  const CONTENT = `\n  <b x='1' ></b><!-- c -->&#65;<![CDATA[<]]><p:c/>\n`;

  it.each([
    `<sqf:replace node-type="element" target="z" select="@*, node()"/>`,
    `<sqf:replace><z><xsl:copy-of select="@*"/><sqf:copy-of/></z></sqf:replace>`,
    `<sqf:replace><z><xsl:apply-templates select="@* | node()"/></z></sqf:replace>`,
  ])("keeps the spelling of what is copied by %s", (command) =>
    expect(after(`<a xmlns:p='u'\n k = 'v'>${CONTENT}</a>`, command)).toBe(`<z xmlns:p='u'\n k = 'v'>${CONTENT}</z>`),
  );

  it("edits only the characters that differ", () => {
    const [only] = fixesOf(
      rule("b", "f", fix("f", `<sqf:replace node-type="keep" select="@*, 19"/>`)),
      "<a><b k='1'>10</b></a>",
    );
    expect(only.edits()).toEqual([{ from: 13, to: 14, insert: "9" }]);
  });

  it("declares the namespaces of what it unwraps", () =>
    expect(after('<a><b xmlns:p="u"><p:c t="p:x"/>t</b></a>', '<sqf:replace match="b"><sqf:keep/></sqf:replace>')).toBe(
      '<a><p:c xmlns:p="u" t="p:x"/>t</a>',
    ));

  it.each([
    ['<sqf:delete match="@x"/>', "<a y='2'/>"],
    ['<sqf:replace match="@x" select="5"/>', "<a x='5' y='2'/>"],
    ['<sqf:replace match="@x" node-type="attribute" target="z" select="."/>', "<a z='1' y='2'/>"],
    ['<sqf:replace match="@x" node-type="attribute" target="y" select="."/>', "<a y='1'/>"],
    [`<sqf:delete match="@*"/>${attribute("y", "3")}${attribute("n", "4")}`, "<a y='3' n='4'/>"],
  ])("changes attributes by %s", (command, expected) => expect(after("<a x='1' y='2'/>", command)).toBe(expected));

  it("lets the first of two changes to a node win, and the outer one", () =>
    expect(
      after(
        "<a><b><c/></b></a>",
        `<sqf:delete match="b/c"/><sqf:replace match="b"><n/></sqf:replace><sqf:delete match="b"/>
        <sqf:add match="b"><lost/></sqf:add><sqf:add match="b" position="before"><m/></sqf:add>`,
      ),
    ).toBe("<a><m/><n/></a>"));

  it("overrides an attribute that the DTD supplies", () =>
    expect(after(`${ENTITIES}<a/>`, '<sqf:replace match="@d" select="2"/>')).toBe(`${ENTITIES}<a d="2"/>`));

  it.each([
    ["<a/>", "<sqf:delete/>", /malformed/],
    ["<a/>", '<sqf:add position="after"><b/></sqf:add>', /malformed/],
    ["<a/>", '<sqf:replace node-type="attribute" target="k"/>', /only an attribute/],
    ["<a>t</a>", attribute("k", "1", 'match="text()"'), /only to an element/],
    ["<a/>", attribute("{'a b'}", "1"), /"a b" is not a name/],
    ["<a/>", '<sqf:delete match="1"/>', /changes nodes/],
    ["<a/>", `<sqf:delete match="parse-xml('&lt;b/>')/*"/>`, /not in this message/],
    ["<a/>", '<sqf:stringReplace regex="x"/>', /works on text nodes/],
    [`${ENTITIES}<a>&m;</a>`, '<sqf:delete match="b"/>', /DTD supplies/],
    [`${ENTITIES}<a>x&m;y</a>`, '<sqf:delete match="text()[1]"/>', /DTD supplies/],
    [`${ENTITIES}<a>x&m;y</a>`, '<sqf:delete match="text()[2]"/>', /DTD supplies/],
    [`${ENTITIES}<a/>`, '<sqf:delete match="@d"/>', /DTD supplies/],
  ])("refuses on %s: %s", (text, command, reason) => expect(() => after(text, command)).toThrow(reason));
});

describe("sqf:stringReplace", () => {
  const replace = (regex: string, content: string, more = "") =>
    `<sqf:stringReplace match="text()" regex="${regex}" ${more}>${content}</sqf:stringReplace>`;

  it.each([
    ["<a>&#x1F600;&amp;\r\nX&#88;</a>", replace("x", "y", 'flags="i"'), "<a>&#x1F600;&amp;\r\nyy</a>"],
    ["<a>1-2</a>", replace("(\\d)-(\\d)", '<s:value-of select="regex-group(2), ."/>'), "<a>2 1-2</a>"],
    ["<a><![CDATA[<x>]]></a>", replace("x", "&amp;"), "<a><![CDATA[<&>]]></a>"],
    ["<a><![CDATA[<x>]]></a>", replace("x", "<b/>"), "<a><![CDATA[<]]><b/><![CDATA[>]]></a>"],
    ["<a>1x<![CDATA[y2]]></a>", replace("xy", "-"), "<a>1-<![CDATA[2]]></a>"],
    ["<a>abc</a>", replace("ab", "1") + replace("bc", "2") + replace("c", "3"), "<a>13</a>"],
    [`${ENTITIES}<a>&t; x</a>`, replace("x", "y"), `${ENTITIES}<a>tea y</a>`],
  ])("in %j by %s", (text, command, expected) => expect(after(text, command)).toBe(expected));
});
