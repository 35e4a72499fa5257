import { describe, expect, it } from "vitest";
import { runIn } from "./files-harness.js";

const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <let name="most" value="10"/>
  <phase id="notes"><active pattern="words"/></phase>
  <pattern id="sizes">
    <rule id="box" context="*:box" role="warn">
      <assert id="KG" test="xs:integer(@kg) le number($most)" role="error" diagnostics="split" properties="fee">Too   heavy.</assert>
      <report test="@kg = 0">Empty.</report>
      <report id="ODD" test="@kg = 7" role="info">Odd.</report>
    </rule>
  </pattern>
  <pattern id="words"><rule context="note"><assert test="text()">Blank.</assert></rule></pattern>
  <diagnostics><diagnostic id="split">Split it.</diagnostic></diagnostics>
  <properties><property id="fee"><fee xmlns=""> <a>5</a> <b>EUR</b> </fee></property></properties>
</schema>`;

const description = (body: string, attributes = 'schematron="rules/r.sch"') =>
  `<x:description xmlns:x="http://www.jenitennison.com/xslt/xspec" xmlns:v="urn:v" ${attributes}>${body}</x:description>`;
const run = (body: string, more = {}, attributes?: string, rules?: string) =>
  runIn({ "rules/r.sch": RULES, "t.xspec": description(body, attributes), ...more }, "t.xspec", rules);
const scenario = (body: string, attributes = 'label="s"') => `<x:scenario ${attributes}>${body}</x:scenario>`;
const van = (...weights: (number | string)[]) => `<van>${weights.map((kg) => `<box kg="${kg}"/>`).join("")}</van>`;
const on = (content: string, body: string) => scenario(`<x:context>${content}</x:context>${body}`);
const statuses = (...args: Parameters<typeof run>) => run(...args).results.map(({ status }) => status);
const judged = (content: string, body: string) => run(on(content, body)).results[0].judgements[0];
const HEAVY = '<x:expect-assert id="KG"/>';

describe("an expectation", () => {
  it.each([
    ["assert", 'id="KG"', 'id="ODD"'],
    ["assert", 'count="2"', 'count="1"'],
    ["assert", 'role="error"', 'role="warn"'],
    ["assert", 'location="van/box[3]" count="1"', 'location="/van/box[2]"'],
    ["assert", 'location="//box[1]"', 'location="//box"'],
    ["assert", 'id="KG" count="2"', 'id="box"'],
    ["report", 'id="box" role="warn"', 'id="sizes"'],
    ["report", 'id="ODD" count="0"', 'count="0"'],
    ["not-assert", 'location="van/box[2]"', 'id="KG"'],
    ["not-assert", 'id="ODD"', 'id="KG" location="van/crate"'],
    ["not-report", 'id="ODD"', ""],
    ["rule", 'id="box" count="3"', 'id="box" count="2"'],
    ["rule", 'context="*:box"', 'context="note"'],
  ])("expect-%s is met with %s, and not with %s", (kind, met, unmet) =>
    expect(statuses(on(van(11, 0, 12), `<x:expect-${kind} ${met}/><x:expect-${kind} ${unmet}/>`))).toEqual([
      "passed",
      "failed",
    ]),
  );

  it("matches the whole text, or that of a diagnostic", () => {
    const body = [" Too\nheavy. ", "Split it.", "Too"].map((text) => `<x:expect-assert>${text}</x:expect-assert>`);
    expect(statuses(on(van(11), body.join("")))).toEqual(["passed", "passed", "failed"]);
  });

  it.each(["5 EUR", "5EUR"])("matches a property's markup as %s", (text) =>
    expect(judged(van(11), `<x:expect-assert>${text}</x:expect-assert>`).status).toBe("passed"),
  );

  it("knows a nameless assertion in a nameless rule by its pattern", () =>
    expect(judged("<note/>", '<x:expect-assert id="words"/>').status).toBe("passed"));

  it("of validity heeds only the assertion's own role", () =>
    expect([1, 7, 0, 11].map((kg) => judged(van(kg), "<x:expect-valid/>").status).join()).toBe(
      "passed,passed,failed,failed",
    ));

  it.each(["valid", "not-assert", "not-report"])("expect-%s fails if no rule fired, or on an error", (kind) => {
    expect(judged(van(), `<x:expect-${kind}/>`)).toMatchObject({
      status: "failed",
      actual: expect.stringContaining("no rule matched"),
    });
    expect(judged(van("x"), `<x:expect-${kind}/>`).actual).toContain("could not be evaluated");
  });

  it("warns of an id or a location that can never match", () => {
    expect(judged(van(1), '<x:expect-not-assert id="KGS"/>').warning).toContain('Did you mean "KG"?');
    expect(judged(van(1), '<x:expect-not-assert location="crate"/>').warning).toContain("must select one node");
  });

  it("says what came instead", () =>
    expect(judged(van(1, 11), '<x:expect-assert id="KG" location="van/box[1]"/>')).toMatchObject({
      expected: "a failed assert KG at van/box[1]",
      actual: 'none such, but 1 failed assert: KG (error) at /van[1]/box[2] "Too heavy."',
    }));

  it.each([
    ['<x:expect-asert id="KG"/>', 'Did you mean "expect-assert"?'],
    ['<x:expect-not-assert locaton="a"/>', 'Did you mean "location"?'],
    ['<x:expect-assert count="few"/>', "whole number"],
    ["<x:expect-not-assert>Odd.</x:expect-not-assert>", "takes no text"],
    ['<x:expect-assert location="van["/>', ""],
    ['<x:like label="t"/>', "No scenario has the label"],
    ['<x:like label="s"/>', "would contain itself"],
  ])("%s fails alone", (body, text) => {
    const { results, problems } = run(on(van(11), `\n${body}${HEAVY}`));
    expect(results.map(({ status }) => status)).toEqual(["failed", "passed"]);
    expect(problems).toMatchObject([{ line: 2, text: expect.stringContaining(text) }]);
  });
});

describe("a context", () => {
  const FILES = { "data/van.xml": van(1, 11) };
  const count = (n: number) => `<x:expect-rule count="${n}"/>`;

  it.each([
    ['<x:context href="data/van.xml"/>', 2],
    ['<x:context xml:base="data/" href="van.xml"/>', 2],
    ['<x:context href="data/van.xml" select="//box[2]"/>', 1],
    [`<x:context select="doc('data/van.xml')//box"/>`, 2],
    [`<x:context select="van/box[1]">${van(1, 2, 3)}</x:context>`, 1],
    [`<x:context>${van(1)} and ${van(2)}</x:context>`, 2],
    [`<x:variable name="v:a">${van(1, 2, 3)}</x:variable><x:context select="$v:a/box"/>`, 3],
  ])("%s has %i boxes", (context, boxes) =>
    expect(statuses(scenario(context + count(boxes)), FILES)).toEqual(["passed"]),
  );

  it("is inherited, narrowed or replaced", () => {
    const inner = [
      count(2),
      `<x:context select="//box[1]"/>${count(1)}`,
      `<x:context>${van(1, 2, 3)}</x:context>${count(3)}`,
    ];
    const { results } = run(on(van(1, 2), inner.map((body) => scenario(`<x:label>t</x:label>${body}`, "")).join("")));
    expect(results).toMatchObject(Array(3).fill({ status: "passed", headings: ["s", "t"] }));
  });

  it("is a new document of what is selected, with the description's prefixes", () => {
    const body = '<x:context select="*/*"><v:van><v:box kg="11"/></v:van></x:context>';
    expect(statuses(scenario(`${body}<x:expect-assert location="/v:box"/>`))).toEqual(["passed"]);
  });

  it("drops white space unless it is asked for", () => {
    const notes = ["<note> </note>", "<note><x:text> </x:text></note>", '<note xml:space="preserve"> </note>'];
    const body = notes.map((note) => on(note, "<x:expect-valid/>")).join("");
    expect(statuses(body)).toEqual(["failed", "passed", "passed"]);
    expect(statuses(body, {}, 'schematron="rules/r.sch" preserve-space="note"')[0]).toBe("passed");
  });

  it("fills in value templates", () => {
    const content = '<box kg="{$a + 1}"><b>{$a}</b><b x:expand-text="yes">{$a}{{</b></box>';
    const globals = '<x:variable name="a" select="$b * 2"/><x:variable name="b" select="5"/>';
    expect(run(on(content, HEAVY) + globals).results[0].run?.message.text).toMatch(/kg="11"><b>\{\$a}<\/b><b>10\{</);
  });

  it.each([
    ["", "has no message"],
    ["<x:context/>", "is empty"],
    ['<x:context href="gone.xml"/>', "Cannot read"],
    ['<x:context select="b"><a/></x:context>', "selects nothing"],
    ['<x:variable name="a" select="$a"/><x:context select="$a"/>', "$a"],
  ])("%s is refused", (context, text) => expect(run(scenario(context + HEAVY)).problems[0].text).toContain(text));
});

describe("a description", () => {
  it("imports each file once, and shares scenarios between them", () => {
    const other = description(
      `<x:import href="../t.xspec"/>${scenario(HEAVY, 'label="heavy" shared="yes"')}${on(van(1), "<x:expect-valid/>")}`,
    );
    const imports = '<x:import href="more/o.xspec"/>'.repeat(2);
    const body = imports + on(van(11), '<x:like label="heavy"/>') + on(van(1), '<x:like label="heavy"/>');
    expect(statuses(body, { "more/o.xspec": other })).toEqual(["passed", "passed", "failed"]);
  });

  it.each([
    'name="phase">notes',
    `name="Q{http://dmaus.name/ns/2023/schxslt}phase" select="'notes'">`,
    'name="most">20',
  ])("takes the parameter %s", (param) => {
    const body = on(`<a>${van(11)}<note>n</note></a>`, "<x:expect-valid/>");
    expect([...statuses(body), ...statuses(`${body}<x:param ${param}</x:param>`)]).toEqual(["failed", "passed"]);
  });

  it("prefers its own rules to those beside it, and the user's to its own", () => {
    const lax = RULES.replace('value="10"', 'value="99"');
    expect(statuses(on(van(11), HEAVY), { "t.sch": lax })).toEqual(["passed"]);
    expect(statuses(on(van(11), HEAVY), { "lax.sch": lax }, undefined, "lax.sch")).toEqual(["failed"]);
  });

  it("runs only what has the focus, pending or not", () => {
    const body = scenario(scenario(on(van(11), HEAVY), 'label="f" focus=""') + HEAVY, 'label="p" pending="later"');
    expect(statuses(body + on(van(11), HEAVY))).toEqual(["passed", "skipped", "skipped"]);
  });

  it.each([
    [scenario(on(van(1), HEAVY), 'label="p" pending="later"'), "Pending: later"],
    [`<x:pending label="soon">${on(van(1), HEAVY)}</x:pending>`, "Pending: soon"],
    [on(van(1), '<x:expect-assert pending=""/>'), "is pending"],
    [on(van(1), '<x:expect label="e" test="true()"/>'), "x:expect"],
    [scenario('<x:call function="v:f"/><x:expect label="e" select="1"/>'), "x:call"],
    [scenario(`<x:context select="v:make()"/>${HEAVY}`), "v:make"],
    [scenario(`<x:context select="1"/>${HEAVY}`), "selects a value"],
    [`<x:param name="most"><a/></x:param>${on(van(1), HEAVY)}`, "holds XML"],
    [`<x:param name="Q{http://dmaus.name/ns/2023/schxslt}fail-early"/>${on(van(1), HEAVY)}`, "fail-early"],
  ])("skips %s", (body, reason) =>
    expect(run(body)).toMatchObject({
      problems: [],
      results: [{ status: "skipped", judgements: [{ actual: expect.stringContaining(reason) }] }],
    }),
  );

  it("skips the tests of a stylesheet", () =>
    expect(statuses(on(van(11), HEAVY), { "t.sch": RULES }, 'stylesheet="t.xsl"')).toEqual(["skipped"]));
});
