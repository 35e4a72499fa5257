/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { says, schema, value } from "../engine/schematron/rules.js";
import { temporary } from "../workspace/temporary.js";

const nested = (depth) => "<a>".repeat(depth) + "</a>".repeat(depth);
const asserting = (test, declarations = "") =>
  schema(
    `<ns prefix="f" uri="urn:f"/>${declarations}<pattern><rule id="R" context="a">\n<assert id="A" test="${test}"/></rule></pattern>`,
    'queryBinding="xslt3" xmlns:f="urn:f"',
  );
const recursive = (body) => `<xsl:function name="f:f"><xsl:param name="n"/>${body}</xsl:function>`;
const RUNAWAY = "'^(a+)+$'";
const LONG = `${"a".repeat(60)}!`;

type Setting = { env?: object; input?: string; prepare?: (path: (name: string) => string) => void };

function rulewright(args, files = {}, { env, input, prepare }: Setting = {}) {
  const path = temporary({
    "r.sch": schema(says("/", value("count(//*)"))),
    "regex.sch": asserting(`matches(., ${RUNAWAY})`),
    "a.xml": "<a>a</a>",
    "long.xml": `<a>${LONG}</a>`,
    ...files,
  });
  prepare?.(path);
  const words = typeof args === "string" ? args.split(" ") : args;
  const options = { cwd: path("."), input, env: { ...process.env, ...env } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve("dist/cli.js"), ...words], options);
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

const refusal = (pattern) => ({ status: 2, stderr: expect.stringMatching(pattern) });

describe("the limits on a file", { timeout: 30_000 }, () => {
  it.each(["validate r.sch a.xml", "validate a.xml r.sch", "check a.xml", "test a.xml", "xpath . a.xml"])(
    "refuse one by its size, in %s",
    (args) => {
      const prepare = (path) => truncateSync(path("a.xml"), 256 * 2 ** 20 + 1);
      expect(rulewright(args, {}, { prepare })).toMatchObject(
        refusal(/^a\.xml:1:1: error: .*file size limit of 256 MB.*--max-file-size or RULEWRIGHT_MAX_FILE_SIZE/),
      );
    },
  );

  it("count the standard input, and put a flag before a variable", () => {
    const options = { input: `<a>${" ".repeat(2 ** 20)}</a>`, env: { RULEWRIGHT_MAX_FILE_SIZE: "1" } };
    expect(rulewright("validate r.sch -", {}, options)).toMatchObject(refusal(/^-:1:1: .*limit of 1 MB/));
    expect(rulewright("validate r.sch - --max-file-size 2", {}, options).stderr).toBe("");
  });

  it("refuse deep nesting until they are raised", () => {
    const files = { "2000.xml": nested(2000), "deep.xml": nested(50_000), "deep.json": "[".repeat(50_000) };
    expect(rulewright("validate r.sch 2000.xml deep.xml deep.json", files)).toMatchObject({
      ...refusal(/^deep\.xml:1:6001: .*depth limit of 2,000 levels.*--max-depth.*\ndeep\.json:1:2002: .*depth limit/),
      stdout: expect.stringContaining("error: 2000"),
    });
    expect(rulewright("validate r.sch deep.xml deep.json --max-depth 50000", files)).toMatchObject({
      ...refusal(/^deep\.json:1:\d+: error: Reading was stopped\. The nesting .* too deep.*\n$/),
      stdout: expect.stringContaining("error: 50000"),
    });
  });

  it("let the deepest message be compared", () =>
    expect(rulewright("xpath deep-equal(.,.),deep-equal(a,a/a) a.xml", { "a.xml": nested(2000) }).stdout).toBe(
      "true\nfalse\n",
    ));

  it("refuse a large expansion until they are raised", () => {
    const files = { "a.xml": `<!DOCTYPE a [<!ENTITY e "${"x".repeat(10_000)}">]><a>${"&e;".repeat(1001)}</a>` };
    expect(rulewright("xpath string-length() a.xml", files)).toMatchObject(
      refusal(/entity expansion limit of 10 million characters.*--max-entity-expansion/),
    );
    expect(rulewright("xpath string-length() a.xml --max-entity-expansion 20000000", files).stdout).toBe("10010000\n");
  });

  it("refuse a setting that is no number", () => {
    expect(rulewright("xpath 1 --timeout soon")).toMatchObject(refusal(/Give a number of seconds/));
    expect(rulewright("xpath 1", {}, { env: { RULEWRIGHT_MAX_DEPTH: "0" } })).toMatchObject(
      refusal(/RULEWRIGHT_MAX_DEPTH is "0"/),
    );
  });
});

describe("a rule that runs away", { timeout: 30_000 }, () => {
  const template = (after) => `<xsl:template name="t"><xsl:call-template name="t"/>${after}</xsl:template>`;
  const ARRAY = '<ns prefix="array" uri="http://www.w3.org/2005/xpath-functions/array"/>';
  const repeated = (start, step) => `count(fold-left(1 to 60, ${start}, function($a, $_) { ${step} }))`;
  it.each([
    ["recursion", "f:f(1)", recursive('<xsl:sequence select="1 + f:f($n)"/>'), "too deep"],
    ["tail calls", "f:f(1)", recursive('<xsl:sequence select="f:f($n)"/>'), "ten million times"],
    ["templates", "f:f(1)", template("a") + recursive('<xsl:call-template name="t"/>'), "too deep"],
    ["templates' last calls", "f:f(1)", template("") + recursive('<xsl:call-template name="t"/>'), "a million times"],
    ["replace", repeated("'aa'", "replace($a, 'a', $a)"), "", "50 million"],
    [
      "xsl:value-of",
      "f:f('a')",
      recursive(
        '<xsl:variable name="v"><xsl:value-of select="$n, $n"/></xsl:variable><xsl:sequence select="f:f($v)"/>',
      ),
      "50 million",
    ],
    ["for-each", "let $r := 1 to 100000 return count(for-each($r, function($_) { $r }))", "", "memory has run out"],
    ["insert-before", repeated("1", "insert-before($a, 1, $a)"), "", "memory has run out"],
    ["arrays", repeated("[1]", "array:join(($a, $a))"), ARRAY, "memory has run out"],
    ["flattening", "count(data(fold-left(1 to 60, [1], function($a, $_) { [$a, $a] })))", "", "memory has run out"],
    ["a range", "sum(1 to 10000000000)", "", "20 million items"],
    ["a string", "f:f('a')", recursive('<xsl:sequence select="f:f($n || $n)"/>'), "50 million"],
    ["a sequence", "f:f(1)", recursive('<xsl:sequence select="f:f(($n, $n))"/>'), "memory has run out"],
    ["maps", "count(for $a in 1 to 9000, $b in 1 to 9000 return map { $a: $b })", "", "memory has run out"],
  ])("by %s is an error of its assertion", (_, test, declarations, cause) => {
    const env = { NODE_OPTIONS: "--max-old-space-size=256" };
    const files = { "r.sch": asserting(test, declarations) };
    const { status, stdout, stderr } = rulewright("validate r.sch a.xml --format jsonl", files, { env });
    expect({ status, stderr }).toMatchObject(refusal(/^r\.sch:2:1: error: .*\n$/));
    expect(JSON.parse(stdout).findings).toMatchObject([{ id: "A", text: expect.stringContaining(cause) }]);
  });

  it("in XQuery is an error of its assertion", () => {
    const rules = asserting("reverse(for $a in 1 to 90000, $b in 1 to 90000 return [$a])").replace("xslt3", "xquery31");
    const env = { NODE_OPTIONS: "--max-old-space-size=128" };
    expect(rulewright("validate r.sch a.xml", { "r.sch": rules }, { env })).toMatchObject(
      refusal(/^r\.sch:2:1: error: .*memory has run out/),
    );
  });

  const STOPPED =
    /regex\.sch:2:1: error: The assert A of the rule R, at .*, was stopped at the time limit of 1 second\./;

  it("is named at the timeout, on any thread, and the other messages still run", () => {
    const result = rulewright(
      "validate regex.sch long.xml long.xml long.xml a.xml --timeout 1 --jobs 2 --format jsonl",
    );
    expect(result).toMatchObject(refusal(STOPPED));
    const lines = result.stdout.trim().split("\n");
    expect(lines.map((line) => JSON.parse(line).valid)).toEqual([false, false, false, true]);
  });

  it.each([
    ["diff r.sch regex.sch long.xml", STOPPED],
    ["test t.xml --rules regex.sch", STOPPED],
    ["validate context.sch long.xml", /^context\.sch:1:\d+: error: The context of the rule for "a\[matches/],
    ["validate constant.sch a.xml", /^constant\.sch:2:\d+: error: .* was stopped/],
    [`xpath matches('${LONG}',${RUNAWAY})`, /The expression was stopped/],
  ])("is stopped in %s", (args, pattern) => {
    const files = {
      "context.sch": schema(says(`a[matches(., ${RUNAWAY})]`, "")),
      "constant.sch": asserting(`matches('${LONG}', ${RUNAWAY})`),
      "t.xml": `<testSet xmlns="http://difi.no/xsd/vefa/validator/1.0"><test><assert><error>A</error></assert><a xmlns="">${LONG}</a></test></testSet>`,
    };
    expect(rulewright(`${args} --timeout 1`, files)).toMatchObject(refusal(pattern));
  });
});
