import { describe, expect, it } from "vitest";
import { outlineOf } from "../../main/authoring/outline.js";
import { parseMessage } from "../../main/engine/tree/message.js";

const outline = (text) => outlineOf(parseMessage(text, "/m"));

describe("an outline", () => {
  it("gives each node's span, and roles to Schematron's elements only", () => {
    const text = `<?style a?><!--c-->\n<s:rule xmlns:s="http://purl.oclc.org/dsdl/schematron">\n <rule/> </s:rule >`;
    const [instruction, comment, rule] = outline(text);
    expect(instruction).toEqual({ kind: "instruction", name: "style", value: "a", from: 0, to: 11 });
    expect(comment).toEqual({ kind: "comment", value: "c", from: 11, to: 19 });
    expect(rule).toMatchObject({ name: "s:rule", role: "rule", line: 2, to: text.length });
    expect(text.slice(rule.tagEnd, rule.contentEnd)).toBe("\n <rule/> ");
    expect(rule.children).toHaveLength(1);
    expect(rule.children[0]).not.toHaveProperty("role");
    expect(rule.children[0]).not.toHaveProperty("contentEnd");
  });

  it("lists attributes as written, with declarations and line breaks", () => {
    const text = `<!DOCTYPE a [<!ENTITY e "E">]><a xmlns="urn:a" test = 'x &lt; 1\n and "&#x41;"' b="&e;"/>`;
    const { attributes } = outline(text)[0];
    expect(attributes.map(({ name, value }) => [name, value])).toEqual([
      ["xmlns", "urn:a"],
      ["test", 'x < 1\n and "A"'],
      ["b", "E"],
    ]);
    expect(text.slice(attributes[0].from, attributes[0].to)).toBe('xmlns="urn:a"');
    expect(text.slice(attributes[2].valueSpan.from, attributes[2].valueSpan.to)).toBe("&e;");
  });

  it("keeps white space only in mixed content", () => {
    expect(outline("<a>x<b/> <c/></a>")[0].children).toHaveLength(4);
    expect(outline("<a> <b/> <c/></a>")[0].children).toHaveLength(2);
  });

  it("shows JSON as the rules see it", () => {
    expect(outline('{"a b": null,\n "n": [1, 2]}')[0]).toMatchObject({
      name: "message",
      children: [
        { name: "a_b", attributes: [{ name: "key", value: "a b" }, { name: "null" }] },
        { name: "n", line: 2, children: [{ value: "1" }] },
        { name: "n", children: [{ value: "2" }] },
      ],
    });
  });

  it("refuses a document that is too deep to send", () => {
    expect(() => outline("<a>".repeat(600) + "</a>".repeat(600))).toThrow(/up to 500 levels/);
  });
});
