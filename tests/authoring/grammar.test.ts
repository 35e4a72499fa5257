import { describe, expect, it } from "vitest";
import { OLD_SCHEMATRON, ISO_SCHEMATRON } from "../../main/engine/schematron/vocabulary.js";
import { checkGrammar } from "../../main/authoring/grammar.js";
import { parseXml } from "../../main/engine/tree/parse-xml.js";

const check = (text) =>
  checkGrammar(parseXml(text, "/r.sch")).map((p) => `${p.severity} ${p.code} [${text.slice(p.from, p.to)}] ${p.text}`);
const schema = (content, uri = ISO_SCHEMATRON) => `<schema xmlns="${uri}" xmlns:x="urn:x">${content}</schema>`;
const pattern = (content) => schema(`<pattern>${content}</pattern>`);
const rule = (content) => pattern(`<rule context="a">${content}</rule>`);

describe("the grammar", () => {
  it("offers to move only the first stray variable, to just after those that are in place", () => {
    const text = schema(
      '<let name="a" value="1"/><pattern/><pattern/><let name="b" value="1"/><let name="c" value="$b"/>',
    );
    const [first, second] = checkGrammar(parseXml(text, "/r.sch"));
    expect(first.mends?.[0].gesture).toMatchObject({
      kind: "move",
      node: { from: text.indexOf('<let name="b"') },
      target: { from: text.indexOf("<pattern") },
      side: "before",
    });
    expect(second).toMatchObject({ code: "element-order" });
    expect(second.mends).toBeUndefined();
  });

  it.each([
    ["foreign markup", rule('<x:y><x:z/></x:y><assert x:a="1" xml:lang="en" test="1">a <x:b/><name/></assert>')],
    ["data in a variable", schema('<let name="codes"><code/></let>')],
    ["a rule that only lends its content", `<rule xmlns="${ISO_SCHEMATRON}"><assert test="1"/></rule>`],
    ["paragraphs around patterns", schema("<p/><pattern/><p/><diagnostics/>")],
    ["an included fragment", `<assert xmlns="${ISO_SCHEMATRON}" test="1"/>`],
    ["a library", `<library xmlns="${ISO_SCHEMATRON}"><extends href="a"/><rules><rule id="r"/></rules></library>`],
    [
      "the 2025 edition",
      schema(`<param name="p"/><let name="a" as="xs:string">x</let><phase id="p" when="1" from="/"/>
        <group><rule context="a" visit-each="b"><report test="1" severity="info"/></rule></group>`),
    ],
    ["1.5", schema('<pattern name="P"><rule context="a"><key name="k" path="@id"/></rule></pattern>', OLD_SCHEMATRON)],
    [
      "rules in an XSD",
      `<schema xmlns="http://www.w3.org/2001/XMLSchema"><appinfo><pattern xmlns="${ISO_SCHEMATRON}"/></appinfo></schema>`,
    ],
  ])("allows %s", (_, text) => expect(check(text)).toEqual([]));

  it.each([
    [rule('<asert test="1"/>'), /^error unknown-element \[asert\] .* Did you mean <assert>\?/],
    [rule("<check/>"), /^error unknown-element \[check\] .* Use <title>, <let>, <assert>/],
    [rule('<key name="k" path="."/>'), /^error unknown-element \[key\] .*xsl:key/],
    [rule("<assert/>"), /^error missing-attribute \[assert\] .* Add test="…"/],
    [rule("<extends/>"), /^error missing-attribute \[extends\] .* rule or href/],
    [rule('<assert tset="1"/>'), /^error unknown-attribute \[tset\] .* Did you mean test\?/],
    [rule('<assert test="1" flags="x"/>'), /^warning unknown-attribute \[flags\] .* Did you mean flag\?/],
    [rule('<assert test="1" id="1 a"/>'), /^warning invalid-name \[id="1 a"\]/],
    [rule("\n stray words "), /^warning stray-text \[stray words\]/],
    [rule('<assert xmlns="" test="1"/>'), /^warning wrong-namespace \[assert\]/],
    [rule('<assert test="1"/><let name="a" value="1"/>'), /^warning element-order \[let\] .* before <assert>/],
    [pattern('<assert test="1"/>'), /^error misplaced-element \[assert\] .* Move it into <rule>/],
    [pattern("<rule/>"), /^error missing-attribute .* context/],
    [pattern('<rule abstract="true"/>'), /^warning missing-attribute .* without an id/],
    [pattern('<rule abstract="true" id="a" context="b"/>'), /^warning conflicting-attributes \[context\]/],
    [pattern('<rule abstract="yes" context="b"/>'), /^warning invalid-value \[abstract="yes"\] .* true or false/],
    [pattern("<title/><title/>"), /^warning repeated-element \[title\]/],
    [schema('<pattern name="P"/>'), /^warning unknown-attribute \[name\] .*<title>/],
  ])("finds the one problem in %s", (text, problem) => expect(check(text)).toEqual([expect.stringMatching(problem)]));
});
