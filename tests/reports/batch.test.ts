import { describe, expect, it } from "vitest";
import { errorAt, startOf } from "../../main/engine/problem.js";
import { parseMessage } from "../../main/engine/tree/message.js";
import { evaluate } from "../../main/engine/xpath/evaluate.js";
import { stringValue } from "../../main/engine/xpath/values/item.js";
import { batchReport } from "../../main/reports/batch.js";
import { toJunit } from "../../main/reports/junit.js";
import { unreadable, verdictOn } from "../../main/reports/verdict.js";
import { run, schema } from "../engine/schematron/rules.js";

const RULES = schema(`<pattern id="lines"><rule context="line">
  <assert id="most" flag="fatal" see="https://example.org/a b" test="xs:integer(.) le 5">At most 5, not <value-of select="."/>.</assert>
  <report role="info" see="javascript:x" test="@note">Note: <value-of select="@note"/></report>
</rule></pattern>`);

const judge = (file, message, rules = RULES) => verdictOn(file, run(rules, message), 20);

const VERDICTS = [
  judge("good.xml", "<line note='n'>1</line>"),
  judge("bad.xml", "<a>\n  <line\n n='1'>6</line><line>7</line></a>"),
  judge("odd.xml", "<line>six</line>"),
  judge("other.xml", "<other/>"),
  unreadable("a b#[1].xml", [errorAt(startOf("a b#[1].xml"), "malformed-xml", "It ends early.")]),
];

const report = (format, verdicts = VERDICTS, more = {}) => {
  const heading = { rules: "main.sch", title: "Lines", phase: "#ALL", version: "1.2.3", started: new Date(0) };
  return [...batchReport(format, { ...heading, verdicts, skipped: [], shown: String, ...more })].join("");
};

const select = (xml, path) => evaluate(path, { item: parseMessage(xml, "report.xml") }).map(stringValue);
const sarif = (verdicts?, more?) => JSON.parse(report("sarif", verdicts, more)).runs[0];
const noting = (note) => [judge("in/message.xml", JSON.stringify({ n: note }), NOTING)];
const NOTING = schema('<pattern><rule context="n"><report test="1"><value-of select="."/></report></rule></pattern>');

describe("a verdict", () => {
  it("tells a failed assertion from a failed evaluation", () => {
    expect(VERDICTS.map(({ status }) => status)).toEqual(["valid", "invalid", "unevaluated", "valid", "unreadable"]);
  });

  it("names an assertion without an id the same wherever it is moved", () => {
    const [moved] = judge("a.xml", "<line note='m'>1</line>", RULES.replace("<report", "\n\n<report")).findings;
    expect(moved).toMatchObject({ assertion: VERDICTS[0].findings[0].assertion, wording: "Note: …" });
  });

  it("keeps only a short excerpt of a long line", () => {
    const padding = "<b/>".repeat(1000);
    const [{ excerpt }] = judge("a.xml", `<a>${padding}<line>9</line>${padding}</a>`).findings;
    expect(excerpt.join("|")).toMatch(/^….{60}\|<line>\|9.{59}…$/);
  });
});

describe("JUnit", () => {
  it("counts the failures, errors and skips of each suite and of all", () => {
    const faulty = (kind) => ({ name: kind, seconds: 0.5, fault: { kind, message: "why" } });
    const suites = [
      { name: "a", cases: [{ name: "fine" }, faulty("failure"), faulty("skipped")] },
      { name: "b", cases: [faulty("error")] },
    ];
    const totals = "//*[@tests]/string-join((@name, @tests, @failures, @errors, @skipped, @time), ' ')";
    expect(select([...toJunit("all", suites)].join(""), totals)).toEqual([
      "all 4 1 1 1 1.500",
      "a 3 1 0 1 1.000",
      "b 1 0 1 0 0.500",
    ]);
  });

  it("has a case for each message, which only an error or a fatal finding fails", () => {
    const xml = report("junit", VERDICTS, { skipped: ["late.xml"] });
    expect(select(xml, "//testcase/string-join((@name, */name(), */@type), ' ')")).toEqual([
      "good.xml system-out",
      "bad.xml failure most",
      "odd.xml error FORG0001",
      "other.xml system-out",
      "a b#[1].xml error malformed-xml",
      "late.xml skipped",
    ]);
    expect(select(xml, "//failure/@message")).toEqual(["At most 5, not 6. [most] (and 1 more)"]);
    expect(select(xml, "//failure")[0]).toContain(":3:16: fatal: At most 5, not 7.");
  });

  it("stays well-formed whatever the text", () => {
    expect(select(report("junit", noting(']]> <a b="&"> \u0001')), "//failure/@message")).toEqual([
      ']]> <a b="&"> \uFFFD',
    ]);
  });
});

describe("SARIF", () => {
  it("gives each result its rule, its level and its region", () => {
    const { results, tool } = sarif();
    expect(results.map(({ ruleId, level }) => `${ruleId} ${level}`)).toEqual([
      expect.stringMatching(/^lines-[\da-f]{8} note$/),
      "most error",
      "most error",
      "rulewright/evaluation-error error",
      "rulewright/unreadable-message error",
    ]);
    for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(results[1].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "in/message.xml", uriBaseId: "%SRCROOT%" },
      region: { startLine: 2, startColumn: 3, endLine: 3, endColumn: 8 },
    });
    expect(tool.driver.rules[0].helpUri).toBeUndefined();
    expect(tool.driver.rules[1]).toMatchObject({
      shortDescription: { text: "At most 5, not …." },
      helpUri: "https://example.org/a%20b",
    });
  });

  it("writes a file's name as a URI", () => {
    const where = (more?) => sarif([VERDICTS[4]], more).results[0].locations[0].physicalLocation.artifactLocation;
    expect(where().uri).toBe("a%20b%23%5B1%5D.xml");
    expect(where({ shown: () => "/else/é.xml" })).toEqual({ uri: "file:///else/%C3%A9.xml" });
  });

  it("is successful only if every message was judged", () => {
    const successful = (verdicts, more?) => sarif(verdicts, more).invocations[0].executionSuccessful;
    expect(successful(VERDICTS.slice(0, 2))).toBe(true);
    expect([successful([VERDICTS[2]]), successful([VERDICTS[4]]), successful([], { skipped: ["a"] })]).not.toContain(
      true,
    );
  });

  it("makes no placeholder and no link of a text", () => {
    expect(sarif(noting("{0} [here](1)")).results[0].message.text).toBe("{{0}} \\[here\\](1)");
    expect(sarif(noting("[BR-01] x")).results[0].message.text).toBe("[BR-01] x");
  });
});

describe("HTML", () => {
  it("sums up, and says what could not be judged", () => {
    const page = report("html");
    for (const text of ["2 of 5 messages are valid", "It ends early.", "Could not be evaluated.", "No rule matched"])
      expect(page).toContain(text);
  });

  it("links only within itself, and to the web pages that the rules name", () => {
    const page = report("html");
    const links = [...page.matchAll(/<a href="([^"]*)"/g)].map(([, href]) => href);
    expect(new Set(links.filter((href) => !page.includes(`id="${href.slice(1)}"`)))).toEqual(
      new Set(["https://example.org/a b"]),
    );
  });

  it("keeps text as text", () => {
    const text = '"><script>x</script>';
    const page = report("html", noting(text), { title: text, phase: text, shown: () => text });
    expect(page).not.toContain("<script");
    expect(page).toContain("<p>&quot;&gt;&lt;script&gt;x&lt;/script&gt;</p>");
  });
});
