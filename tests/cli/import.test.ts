/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";
import { readCsv } from "../../main/cli/import-csv.js";
import { inline, workbook } from "../testing/sheets/workbook.js";

const cwd = mkdtempSync(join(tmpdir(), "rulewright-import-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const write = (name, content) => writeFileSync(join(cwd, name), content);
const read = (name) => readFileSync(join(cwd, name), "utf8");
const run = (line) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), "import", ...line.split(" ")], { cwd, encoding: "utf8" });

it("imports a workbook with the shorthand beside it and the user's units", () => {
  write("t.xlsx", workbook({ TCDs: inline("key1|unit_type|units|t", "JSON_PATH:plot|area|ha|2") }));
  expect(run("t.xlsx -o t.json").stderr).toContain("needs the file json_pointer_enumerations.json");
  write("json_pointer_enumerations.json", '{"plot": "sites[0]/area"}');
  write("units.json", '{"units": {"ha": "10000 m2"}}');
  expect(run("t.xlsx -o t.json --units units.json")).toMatchObject({ status: 0, stdout: "t.json: 1 test\n" });
  expect(JSON.parse(read("t.json"))).toEqual({ t: { sites: [{ area: 20000 }] } });
});

it.each([
  ["bad.csv -o old.json", "bad.csv:3:2: error: Row 3, column B: Its formula gives the error #REF!"],
  ["bad.csv -o bad.csv", "would replace it"],
  ["none.csv -o old.json", "no such file"],
  ["t.ods -o old.json", "cannot be imported"],
  ["good.csv -o none/t.json", "Cannot write"],
  ["good.csv -o .", "not an ordinary file"],
])("refuses %s, and changes nothing", (line, cause) => {
  const files = { "old.json": "old", "good.csv": "key1,t\na,1\n", "bad.csv": "key1,t\na,1\nb,#REF!\n" };
  for (const [name, text] of Object.entries(files)) write(name, text);
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(Object.keys(files).map(read)).toEqual(Object.values(files));
});

it.each([
  ["commas and a byte-order mark", Buffer.from('\uFEFFkey1,t\r\n"é\n;",0.5\r\n')],
  ["semicolons, decimal commas and a code page", Buffer.from('key1;t\n"é\n;";0,5\n', "latin1")],
  ["tabs in UTF-16", Buffer.from('\uFEFFkey1\tt\r\n"é\n;"\t0.5', "utf16le")],
  ["a named separator", Buffer.from('sep=|\r"key1"|t\r"é\n;"|0.5')],
])("reads CSV with %s", (_, bytes) => {
  expect(readCsv(bytes, "t.csv").rows.map((row) => row?.map((cell) => cell?.text))).toEqual([
    ["key1", "t"],
    ["é\n;", "0.5"],
  ]);
});

it("names the cell whose quote is not closed", () => {
  expect(() => readCsv(Buffer.from('key1,t\n"a\nb",1\n\nc,"2\n'), "t.csv")).toThrow("Row 4, column B: The quote");
});

it("warns where it has to guess a code page, and spares what is UTF-8", () => {
  write("mixed.csv", Buffer.concat([Buffer.from("key1,t\na,éè"), Buffer.from([0x80])]));
  expect(run("mixed.csv -o mixed.json").stderr).toMatch(/^mixed\.csv:2:5: warning: .*windows-1252/);
  expect(JSON.parse(read("mixed.json"))).toEqual({ t: { a: "éè€" } });
  expect(readCsv(Buffer.from("key1\n\x84gro\xDF\x93", "latin1"), "t.csv").rows[1]).toEqual([{ text: "„groß“" }]);
});

it("imports sentences whole or not at all, and validate then notices an edit by hand", () => {
  mkdirSync(join(cwd, "out"));
  write("my#model.bom", "class Loan { int term; }");
  write("loan.json", '{"loan": {"term": 9}}');
  write("r.txt", "the term of the loan must be at most 5;\n\nthe trem of the loan must be 1;");
  const line = "r.txt --model my#model.bom -o out/r.sch";
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^r.txt:3:5: error: /) });
  expect(() => read("out/r.sch")).toThrow("ENOENT");
  expect(run("r.txt -o out/r.sch").stderr).toContain("--model");
  write("r.txt", "the term of the loan must be at most 5;");
  expect(run(line)).toMatchObject({ status: 0, stdout: "out/r.sch: 1 rule\n" });
  expect(read("out/r.sch")).toContain('model="../my%23model.bom"');
  const validate = () =>
    spawnSync(process.execPath, [resolve("dist/cli.js"), "validate", "out/r.sch", "loan.json"], {
      cwd,
      encoding: "utf8",
    });
  expect(validate()).toMatchObject({ status: 1, stderr: "" });
  write("out/r.sch", read("out/r.sch").replace("le 5", "le 9"));
  expect(validate()).toMatchObject({ status: 0, stderr: expect.stringContaining("out of step") });
});
