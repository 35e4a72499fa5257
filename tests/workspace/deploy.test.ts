import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { tableSchema } from "../../main/authoring/tables/lower/schema.js";
import { ANNOTATIONS } from "../../main/engine/schematron/vocabulary.js";
import { bundleOf, errorsInFolder } from "../../main/workspace/deploy/bundle.js";
import { listedRulesets } from "../../main/workspace/deploy/manifest.js";
import { publish } from "../../main/workspace/deploy/publish.js";
import { prospectOf } from "../../main/workspace/deploy/target.js";
import { tableOf } from "../authoring/tables/analysis-tables.js";
import { temporary } from "./temporary.js";

const NS = 'xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const schema = (content: string) => `<schema ${NS} queryBinding="xslt3">${content}</schema>`;
const pattern = (condition: string) =>
  `<pattern ${NS}><rule context="/*"><assert id="A" test="${condition}">No.</assert></rule></pattern>`;
const cases = (result: string) => JSON.stringify([{ description: "Dutch", data: '<a land="nl"/>', rule: "A", result }]);

function outcome(rules: string) {
  const { files, problems, tests } = bundleOf(rules);
  const told = problems.map(({ severity, code }) => `${severity} ${code}`);
  return { names: [...files.keys()].sort(), told, text: problems.map(({ text }) => text).join(), tests };
}

describe("the files of a ruleset", () => {
  test("are all that it includes or names, even where no test goes", () => {
    const needed = {
      "main.sch":
        '<!DOCTYPE schema [<!ENTITY more SYSTEM "more.ent">]>' +
        schema('<ns prefix="f" uri="f"/><xsl:include href="lib/f.xsl"/><include href="parts/p.sch"/>&more;'),
      "more.ent": pattern("if (@a) then json-doc('a.json')?x else unparsed-text('b%20c.txt')"),
      "parts/p.sch": pattern("document(('codes.xml', '../top.xml'))/*"),
      "lib/f.xsl": `<xsl:stylesheet ${NS} xmlns:f="f" version="3.0"><xsl:function name="f:f"><xsl:sequence select="doc('in.xml')"/><o xmlns="" a="{doc('avt.xml')}"/></xsl:function></xsl:stylesheet>`,
      "lib/in.xml": "<a/>",
      "lib/avt.xml": "<a/>",
      "parts/codes.xml": "<a/>",
      "top.xml": "<a/>",
      "a.json": "{}",
      "b c.txt": "b",
    };
    const at = temporary({ ...needed, "unused.xml": "<a/>" });
    expect(outcome(at("main.sch"))).toMatchObject({
      names: Object.keys(needed).sort(),
      told: [],
      tests: { passed: 0, failed: 0 },
    });
  });

  test("include what the tests read under a computed name, with a warning", () => {
    const rules = schema(pattern("doc(@land || '.xml')/*"));
    const at = temporary({ "r.sch": rules, "r.tests.json": cases("pass"), "nl.xml": "<a/>", "fr.xml": "<a/>" });
    expect(outcome(at("r.sch"))).toMatchObject({
      names: ["nl.xml", "r.sch"],
      told: ["warning computed-file"],
      tests: { passed: 1 },
    });
  });

  test("include the model and the tables of sentences", () => {
    expect(outcome(resolve("samples/lending/lending.sch"))).toMatchObject({
      names: ["lending.bom", "lending.sch", "rates.csv"],
      told: [],
    });
  });

  test("include what the model imports", () => {
    const xsd = (content: string) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>`;
    const at = temporary({
      "r.sch": schema(`<rw:vocabulary xmlns:rw="${ANNOTATIONS}" version="1" model="m/a.xsd"/>${pattern("true()")}`),
      "m/a.xsd": xsd('<xs:include schemaLocation="b.xsd"/><xs:element name="a" type="B"/>'),
      "m/b.xsd": xsd('<xs:complexType name="B"><xs:attribute name="land"/></xs:complexType>'),
    });
    expect(outcome(at("r.sch"))).toMatchObject({ names: ["m/a.xsd", "m/b.xsd", "r.sch"], told: [] });
  });

  test("include the words beside a .bom file", () => {
    const at = temporary({ "lending_en.voc": "# No words yet.\n" });
    cpSync("samples/lending", at(), { recursive: true });
    expect(outcome(at("lending.sch")).names).toContain("lending_en.voc");
  });

  test("may be linked from elsewhere, or missing if the rules ask first", () => {
    const rules = schema(pattern("doc('c.xml') and (not(doc-available('no.xml')) or doc('no.xml'))"));
    const at = temporary({ "rules/r.sch": rules, "c.xml": "<a/>" });
    symlinkSync(at("c.xml"), at("rules/c.xml"));
    expect(outcome(at("rules/r.sch"))).toMatchObject({ names: ["c.xml", "r.sch"], told: ["warning missing-file"] });
  });
});

describe("a deployment is stopped by", () => {
  test.each([
    ["an error", pattern("1 +"), "XPST0003", ""],
    ["a missing look-up file", pattern("doc('no.xml')"), "missing-file", "no.xml"],
    ["an absolute path to elsewhere", pattern("doc('HERE/../out.xml')"), "fixed-path", "out.xml"],
    ["a hidden file", pattern("doc('.lists/in.xml')"), "hidden-file", ".lists/in.xml"],
    ["an absolute path", pattern("doc('HERE/in.xml')"), "fixed-path", "in.xml"],
    ["a path that leaves and comes back", '<include href="../rules/p.sch"/>', "fixed-path", "p.sch"],
  ])("%s", (_, content, code, name) => {
    const at = temporary({
      "out.xml": "<a/>",
      "rules/.lists/in.xml": "<a/>",
      "rules/in.xml": "<a/>",
      "rules/p.sch": pattern("@a"),
    });
    writeFileSync(at("rules/r.sch"), schema(content.replace("HERE", at("rules"))));
    const { told, text } = outcome(at("rules/r.sch"));
    expect(told).toEqual([`error ${code}`]);
    expect(text).toContain(name);
  });

  test("a failing test, or tests that cannot be read", () => {
    const at = temporary({ "r.sch": schema(pattern("@land")), "r.tests.json": cases("fail") });
    expect(outcome(at("r.sch"))).toMatchObject({ told: ["error failed-test"], tests: { failed: 1 } });
    writeFileSync(at("r.tests.json"), "[{");
    expect(outcome(at("r.sch")).told).toEqual([expect.stringMatching(/^error/)]);
  });

  test("a table that is not finished", () => {
    const table = tableOf("first", [{ subject: "box", attribute: "value" }], ["[1.. | 5"]);
    const rules = tableSchema([{ id: "T", table }], "Rules");
    const at = temporary({ "r.sch": rules });
    expect(rules).toContain("T-unfinished");
    expect(outcome(at("r.sch")).told).toContainEqual(expect.stringMatching(/^error/));
  });

  test("generated rules that are out of date", () => {
    const sample = (name: string) => readFileSync(join("samples/lending", name), "utf8");
    const rules = sample("lending.sch").replace(/<rw:sentence[^>]*>[^<\d]*\d/, (start) => `${start}1`);
    const at = temporary({ "r.sch": rules, "lending.bom": sample("lending.bom"), "rates.csv": sample("rates.csv") });
    expect(outcome(at("r.sch")).told).toEqual(["error stale"]);
  });
});

describe("a version", () => {
  test("follows the newest by number, and never takes the place of another", async () => {
    const folder = temporary({ "shop/1.9/r.sch": "", "shop/1.10/r.sch": "", "shop/.2-draft/r.sch": "" })();
    const of = (version: string, app = "shop") => prospectOf({ folder, app, version });
    expect(await of("")).toMatchObject({ newest: "1.10", next: "1.11" });
    expect(await of("", "other")).toMatchObject({ next: "1.0" });
    expect(await of("1.2")).toMatchObject({ isBehind: true });
    for (const version of ["1.9", "1.10.0", "v2", "../1"]) expect((await of(version)).fault?.field).toBe("version");
    for (const app of ["", "..", ".shop", "a/b"]) expect((await of("1", app)).fault?.field).toBe("app");
  });

  test("appears whole, with the same bytes, and lists only its ruleset", async () => {
    const base = Buffer.from(`\uFEFF${schema(`\r\n${pattern("@a")}`)}`, "utf16le");
    const at = temporary({ "rules/r.sch": schema('<extends href="base.sch"/>'), "rules/base.sch": base });
    const target = { folder: at("service"), app: "shop", version: "" };
    const result = await publish(bundleOf(at("rules/r.sch")).files, target, async (draft) => {
      expect(readdirSync(at("service/shop"))).toEqual([expect.stringMatching(/^\./)]);
      expect(errorsInFolder(draft, "r.sch", at("rules/r.sch"))).toEqual([]);
    });
    expect(result).toMatchObject({ route: "/DecisionService/rest/v1/shop/1.0/r" });
    expect(readdirSync(at("service/shop"))).toEqual(["1.0"]);
    expect(readFileSync(at("service/shop/1.0/base.sch"))).toEqual(base);
    expect(listedRulesets(at("service/shop/1.0"))).toEqual(["r.sch"]);
  });

  test("keeps the layout of rules that reach above their folder", async () => {
    const at = temporary({
      "project/orders/r.sch": schema('<include href="../common/x.sch"/>'),
      "project/orders/r.tests.json": cases("pass"),
      "project/common/x.sch": pattern("doc('../lists/nl.xml')/*"),
      "project/common/unused.sch": pattern("@a"),
      "project/lists/nl.xml": "<a/>",
    });
    const rules = at("project/orders/r.sch");
    const names = ["common/x.sch", "lists/nl.xml", "orders/r.sch"];
    expect(outcome(rules)).toMatchObject({ names, told: [], tests: { passed: 1 } });
    const target = { folder: at("service"), app: "shop", version: "" };
    const result = await publish(bundleOf(rules).files, target, async (draft) => {
      expect(errorsInFolder(draft, "orders/r.sch", rules)).toEqual([]);
    });
    expect(result).toMatchObject({ route: "/DecisionService/rest/v1/shop/1.0/r" });
    expect(listedRulesets(at("service/shop/1.0"))).toEqual(["orders/r.sch"]);
  });

  test("is checked from its own files alone", () => {
    const rules = schema('<include href="../p.sch"/>');
    const at = temporary({ "a/r.sch": rules, "b/r.sch": rules, "p.sch": pattern("@a") });
    expect(errorsInFolder(at("b"), "r.sch", at("a/r.sch"))).toMatchObject([
      { code: "missing-include", file: at("a/r.sch") },
    ]);
  });

  test("leaves nothing if its check fails, or if another takes its number meanwhile", async () => {
    const at = temporary();
    const files = new Map([["r.sch", Buffer.from("x")]]);
    const target = { folder: at(), app: "shop", version: "1" };
    expect(await publish(files, target, () => Promise.reject(new Error("No.")))).toEqual({
      refused: "Nothing was deployed. No.",
    });
    expect(await publish(files, target, async () => mkdirSync(at("shop/1")))).toHaveProperty("refused");
    expect(readdirSync(at("shop"))).toEqual(["1"]);
    expect(existsSync(at("shop/1/r.sch"))).toBe(false);
  });
});
