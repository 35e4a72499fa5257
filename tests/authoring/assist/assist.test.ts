import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { complete, hover } from "../../../main/authoring/assist/assist.js";
import { messageOf, schemaOf } from "../compile.js";
import { filesOf } from "./files.js";

const messages = [
  messageOf(
    `<order xmlns="urn:o" id="1"><line n="1"><price cur="E">2</price><qty/></line><total/><x xmlns="urn:x"/></order>`,
  ),
];
const HEAD = `<ns prefix="o" uri="urn:o"/><let name="lines" value="/o:order/o:line"/>
  <!-- Doubles a number. --><xsl:function xmlns:o="urn:o" name="o:twice" as="xs:double"><xsl:param name="n"/><xsl:sequence select="$n * 2"/></xsl:function>`;
const inRule = (content: string, context = "o:line") =>
  schemaOf(`${HEAD}<pattern><rule context="${context}">${content}</rule></pattern>`);
const inTest = (expression: string) => inRule(`<let name="p" value="o:price"/><assert test="${expression}"/>`);

function at(text: string) {
  const files = filesOf({ "/a.sch": text });
  const work = { ...files, messages };
  return {
    completed: () => complete(files.cursor, work),
    hovered: () => hover(files.cursor, work),
    text: files.texts["/a.sch"],
  };
}
const offered = (text: string, ...kinds: string[]) =>
  (at(text).completed()?.options ?? [])
    .filter(({ kind }) => kinds.length === 0 || kinds.includes(kind))
    .map(({ label }) => label);

describe("names in an expression", () => {
  test.each([
    ["‸", "o:price o:qty @n"],
    ["o:pr‸", "o:price o:qty @n"],
    ["o:price/@‸", "@cur"],
    ["../‸", "o:line o:total *:x @id"],
    ["/‸", "o:order"],
    ["//o:price[‸", "@cur"],
    ["../o:line[o:qty &gt; 1 and not(‸", "o:price o:qty @n"],
    ["../o:line[o:price[@cur]]/‸]", "o:price o:qty @n"],
    ["o:price[current()/‸", "o:price o:qty @n"],
    ["count(o:price/@cur) * ‸", "o:price o:qty @n"],
    ["ancestor::‸", "o:order"],
    ["o:price/attribute::‸", "cur"],
    ["following-sibling::o:‸", "o:line o:total *:x"],
    ["(o:price | ..)/@‸", "@cur @id"],
    ["$p/‸", "@cur"],
    ["$lines/‸", "o:price o:qty @n"],
    ["every $l in ../o:line, $c in $l/o:price satisfies $c/‸", "@cur"],
    ["o:price ! ‸", "@cur"],
    ["o:nothing/‸", ""],
    ["'o:price/‸", ""],
    ["(: (: :) ‸", ""],
  ])("%s", (expression, names) => expect(offered(inTest(expression), "element", "attribute").join(" ")).toBe(names));

  test("a context can start anywhere", () => {
    expect(offered(inRule("", "‸"), "element")).toEqual(expect.arrayContaining(["o:order", "o:qty"]));
    expect(offered(inRule("", "o:price[‸]"), "element", "attribute")).toEqual(["@cur"]);
  });

  test("an abstract item and a diagnostic take the contexts of their uses", () => {
    const rules = (abstract: string, base: string, diagnostic: string) =>
      schemaOf(`${HEAD}<pattern id="a" abstract="true"><rule context="$c"><assert test="${abstract}"/></rule></pattern>
        <pattern is-a="a"><param name="c" value="o:order"/><param name="d" value="o:line"/></pattern>
        <pattern><rule id="b" abstract="true"><assert test="${base}" diagnostics="d"/></rule><rule context="o:price"><extends rule="b"/></rule></pattern>
        <diagnostics><diagnostic id="d"><value-of select="${diagnostic}"/></diagnostic></diagnostics>`);
    expect(offered(rules("$d/@‸", "1", "1"))).toEqual(["@n"]);
    expect(offered(rules("1", "@‸", "1"))).toEqual(["@cur"]);
    expect(offered(rules("1", "1", "@‸"))).toEqual(["@cur"]);
  });

  test("offsets and insertions are escaped for the attribute", () => {
    const text = inRule(`<assert test='1 &lt; ../x‸'/>`).replace("xslt3", "xslt");
    const { from, options } = at(text).completed()!;
    expect(text.slice(from, from + 2)).toBe("x‸");
    expect(options.find(({ label }) => label === "*:x")?.insert).toBe("*[local-name() = &apos;x&apos;]");
  });

  test("a field is completed at its item, or at a node of the message", () => {
    const files = filesOf({ "/a.sch": inRule(`‸<assert test="1"/>`) });
    const labels = (more: object) =>
      complete({ expression: "1 < @", offset: 5, item: files.cursor, ...more }, { ...files, messages })?.options.map(
        ({ label }) => label,
      );
    expect(labels({})).toEqual(["@n"]);
    expect(labels({ node: { file: "/message.xml", from: 0 } })).toEqual(["@id"]);
  });
});

test("variables are those in scope", () => {
  expect(offered(inTest("$‸"))).toEqual(["$p", "$lines"]);
  expect(offered(inTest("for $i in 1 return $‸"))).toEqual(["$i", "$p", "$lines"]);
  expect(offered(inTest("(for $i in 1 return 2, $‸"))).toEqual(["$p", "$lines"]);
  expect(offered(inTest("function($a as xs:int, $b) { 1, $‸"))).toEqual(["$b", "$a", "$p", "$lines"]);
  expect(offered(inTest("for $‸"))).toEqual([]);
  expect(offered(inRule(`<let name="a" value="$‸"/><let name="b" value="1"/>`))).toEqual(["$lines"]);
});

test("functions, prefixes and axes stand where an operand can, and operators after one", () => {
  expect(offered(inTest("‸"))).toEqual(
    expect.arrayContaining(["o:twice", "substring", "math:pi", "xs:date", "o:", "ancestor::"]),
  );
  expect(
    at(inTest("sub‸"))
      .completed()
      ?.options.find(({ label }) => label === "o:twice"),
  ).toMatchObject({ detail: "($n) as xs:double", insert: "o:twice()", back: 1 });
  expect(offered(inTest("o:price a‸"))).toContain("and");
  expect(offered(inTest("o:price a‸"), "function", "element")).toEqual([]);
  expect(offered(inTest(". castable as ‸"))).toContain("xs:decimal");
});

describe("markup", () => {
  test("elements follow the grammar, in malformed text too", () => {
    expect(offered(inRule(`<assert test="1"/><‸`))).toEqual(["assert", "report", "extends", "p", "include"]);
    expect(offered(inRule(`<title/><l‸ <let name="a" value="1"/>`))).toEqual(["let", "include"]);
    expect(offered(inRule(`<assert test="1"></‸`))).toEqual(["assert"]);
    expect(offered(inRule(`<!-- <‸ -->`))).toEqual([]);
    expect(offered(inRule(`<assert test="@‸`))).toEqual(["@n"]);
  });

  test("attributes leave out those that are there", () => {
    expect(offered(inRule(`<let name="a" ‸/>`))).toEqual(["value", "as"]);
    expect(offered(inRule(`<let v‸ name="a"/>`))).toEqual(["value", "as"]);
  });

  test("ids are of the kind that is referred to", () => {
    const rest = `<pattern id="p"/><pattern id="q" abstract="true"><rule context="$c[$d]"/></pattern><diagnostics><diagnostic id="d"/><diagnostic id="e"/></diagnostics>`;
    expect(offered(schemaOf(`<phase id="f"><active pattern="‸"/></phase>${rest}`))).toEqual(["p"]);
    expect(offered(schemaOf(`<pattern is-a="‸"/>${rest}`))).toEqual(["q"]);
    expect(
      offered(schemaOf(`<pattern is-a="q"><param name="c" value="1"/><param name="‸"/></pattern>${rest}`)),
    ).toEqual(["d"]);
    expect(offered(schemaOf(`<pattern><rule><assert diagnostics="d ‸"/></rule></pattern>${rest}`))).toEqual(["e"]);
  });
});

test("hover describes a function or a variable, and nothing in a string", () => {
  expect(at(inTest("o:tw‸ice(1)")).hovered()).toMatchObject({
    code: ["o:twice($n) as xs:double"],
    text: "Doubles a number.",
  });
  expect(at(inTest("cou‸nt(1)")).hovered()?.code[0]).toMatch(/^count\(\$/);
  expect(at(inTest("1 &lt; $‸p")).hovered()).toMatchObject({ code: ["$p := o:price"], variable: { name: "p" } });
  expect(at(inTest("for $p in 1 return $‸p")).hovered()?.variable).toBeUndefined();
  expect(at(inTest("'$‸p'")).hovered()).toBeUndefined();
});

test("any cursor in any half-typed text gets an answer that starts before it", () => {
  const whole = inTest("some $l in $lines[o:qty &gt; 1] satisfies f(map{1: $l}, 'a')");
  const cut = fc.tuple(
    fc.nat(whole.length),
    fc.nat(30),
    fc.string({ unit: fc.constantFrom(..."<>\"'$@/[({:&a ".split("")), maxLength: 4 }),
  );
  fc.assert(
    fc.property(cut, ([from, length, typed]) => {
      const site = at(`${whole.slice(0, from)}${typed}‸${whole.slice(from + length)}`);
      site.hovered();
      expect(site.completed()?.from ?? 0).toBeLessThanOrEqual(from + typed.length);
    }),
    { seed: 4, numRuns: 300 },
  );
});
