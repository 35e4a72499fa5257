import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkRules } from "../../../../main/authoring/check.js";
import { applyChanges } from "../../../../main/authoring/gestures/edits.js";
import { refTo } from "../../../../main/authoring/source.js";
import { addTable, setTable, tablesOf } from "../../../../main/authoring/tables/lower/edit.js";
import { tableSchema } from "../../../../main/authoring/tables/lower/schema.js";
import { HIT_POLICIES, type Table } from "../../../../main/authoring/tables/table.js";
import { changeVocabulary } from "../../../../main/authoring/vocabulary/change.js";
import { overviewOf } from "../../../../main/authoring/vocabulary/overview.js";
import { vocabularyOf } from "../../../../main/authoring/vocabulary/stored.js";
import { modelFilesOver } from "../../../../main/library/model-files.js";
import { compileRules } from "../../../../main/library/index.js";
import { compile, schemaOf } from "../../compile.js";
import { tables } from "./arbitrary.js";
import { tableOf } from "./support.js";

const BOM =
  "package shop;\npublic class Box { public int size; public string label; }\npublic class Van { public int seats; }\n";
const MODELS = { "/a.bom": BOM, "/b.bom": BOM.replace("size", "width") };
const files = modelFilesOver((file) => MODELS[file]);
const rulesOf = (text: string) => compile({ "/t.sch": text });
const problemsOf = (text: string) => checkRules(rulesOf(text), undefined, [], files);
const codesOf = (text: string) => problemsOf(text).map(({ code }) => code);
const tableIn = (text: string) => tablesOf(rulesOf(text))[0].table!;

function edited(text: string, result): string {
  if (result.refused) throw new Error(result.refused);
  return result.edits.reduce((now, { changes }) => applyChanges(now, changes), text);
}

function set(text: string, table: Table, options = {}): string {
  const rules = rulesOf(text);
  const { vocabulary } = vocabularyOf(rules, files);
  return edited(text, setTable(rules, vocabulary, refTo(tablesOf(rules)[0].annotation.pattern), table, options));
}

const sizes = (...scenarios: string[]) =>
  tableOf("unique", [{ subject: "box", attribute: "size" }], [{ subject: "box", attribute: "label" }], ...scenarios);
const WHOLE = sizes('< 5 => "small"', '>= 5 => "big"');
const OTHER = sizes('< 9 => "small"', '>= 9 => "big"');
const fileOf = (table: Table) => tableSchema([{ id: "t", table }], "T");

it("finds just the one gap of the shipping sample, and closes it", () => {
  const text = readFileSync("samples/shipping/shipping.sch", "utf8");
  const [gap, ...others] = problemsOf(text);
  expect(others).toEqual([]);
  expect(gap).toMatchObject({ code: "table-gap", severity: "warning", mends: [{ label: "Add this scenario" }] });
  const example = gap.text.split("Try it with: ")[1];
  expect(compileRules(text).validate(example).findings).toMatchObject([{ id: "shipping-no-match" }]);
  const closed = edited(text, gap.mends![0].gesture);
  expect(tableIn(closed).scenarios[3].conditions).toEqual(["01", "00", "01"]);
  expect(new Set(codesOf(closed))).toEqual(new Set(["table-empty-cell"]));
});

it("turns any table into any other, with no warning but the table's own", () => {
  const any = fc.constantFrom(...HIT_POLICIES).chain(tables);
  const property = fc.property(any, any, (from, to) => {
    const text = set(fileOf(from), to);
    expect(tableIn(text)).toEqual(to);
    expect(codesOf(text).filter((code) => !/^table-|^no-priorities$/.test(code))).toEqual([]);
  });
  fc.assert(property, { seed: 8, numRuns: 20, endOnFailure: true });
}, 60_000);

it("stores a table with an error, which is placed at its cell, and fails every message", () => {
  const text = set(fileOf(WHOLE), sizes('< 5 => "small"', '[5.. => "big"'));
  expect(problemsOf(text)).toMatchObject([{ code: "bad-cell", from: text.indexOf("rw:if>[5..") }]);
  expect(compileRules(text).validate("{}").findings).toMatchObject([{ id: "t-unfinished", severity: "error" }]);
});

it("keeps rules that were edited by hand until it is told not to", () => {
  const text = set(fileOf(WHOLE).replace("$it lt 5", "$it lt 6"), OTHER);
  expect([text.includes("$it lt 6"), tableIn(text), codesOf(text)]).toEqual([true, OTHER, ["out-of-step"]]);
  expect(set(text, OTHER, { overwrite: true })).toBe(fileOf(OTHER));
});

it("updates stale rules", () => {
  const text = fileOf(WHOLE).replaceAll(" 5</rw:if>", " 9</rw:if>");
  const problems = problemsOf(text);
  expect(problems).toMatchObject([{ code: "stale" }]);
  expect(edited(text, problems[0].mends![0].gesture)).toBe(fileOf(OTHER));
});

it.each([
  ['table version="1"', 'table version="2"', "later-version"],
  ["<rw:scenario>", "<rw:scenario><rw:own/>", "bad-table"],
])("never changes a table that it cannot read: %#", (old, changed, code) => {
  const text = fileOf(WHOLE).replace(old, changed);
  expect(codesOf(text)).toEqual([code]);
  expect(() => set(text, OTHER)).toThrow(/version 2|cannot hold/);
});

it("uses no id twice", () => {
  const text = tableSchema(
    ["t", "t-i"].map((id) => ({ id, table: WHOLE })),
    "T",
  );
  expect([codesOf(text), text.includes('id="t-i-2"')]).toEqual([[], true]);
  expect(addTable(rulesOf(text), undefined, WHOLE, { id: "t-no-match" })).toHaveProperty("refused");
});

describe("with a vocabulary", () => {
  const change = (text: string, how) => edited(text, changeVocabulary(rulesOf(text), files, how));
  const bare = change(schemaOf(""), { kind: "model", href: "a.bom" });
  const text = edited(bare, addTable(rulesOf(bare), vocabularyOf(rulesOf(bare), files).vocabulary, WHOLE));

  it("runs, and counts in the signature", () => {
    expect(codesOf(text)).toEqual([]);
    expect(JSON.parse(compileRules(text).run('{"box": {"size": 5}}').text!)).toEqual({
      box: { size: 5, label: "big" },
    });
    expect(overviewOf(rulesOf(text), files).overview.signature).toEqual(["box"]);
  });

  it("is reworded with a label or a parameter", () => {
    const labelled = change(text, { kind: "label", label: { of: "shop.Box.size", text: "outer length" } });
    const parameter = { name: "crate", type: "shop.Box", wording: "the crate" };
    const renamed = change(labelled, { kind: "parameter", replaces: "box", parameter });
    expect(tableIn(renamed).conditions).toEqual([{ subject: "crate", attribute: "outer length" }]);
    expect([codesOf(labelled), codesOf(renamed)]).toEqual([[], []]);
    expect(() => change(text, { kind: "remove-parameter", name: "box" })).toThrow(/would break the table/);
  });

  it("is reported, and keeps its rules, when a new model breaks it", () => {
    const broken = change(text, { kind: "model", href: "b.bom" });
    expect(overviewOf(rulesOf(broken), files).overview.brokenRules).toMatchObject([{ name: "table-1" }]);
    expect(broken).toBe(text.replace("a.bom", "b.bom"));
  });
});
