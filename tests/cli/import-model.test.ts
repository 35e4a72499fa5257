/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterEach, beforeEach, expect, it } from "vitest";

let cwd: string;
beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), "rulewright-model-"))));
afterEach(() => rmSync(cwd, { recursive: true }));

function write(files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
}
const read = (name) => readFileSync(join(cwd, name), "utf8");
const run = (line) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), "import", ...line.split(" ")], { cwd, encoding: "utf8" });

it("keeps the labels that are there, adds the others, and names those that have lost their element", () => {
  const own =
    "# Mine\nLoan#concept.label = credit\nLoan.rate#phrase.navigation = {rate}\nLoan.rate#phrase.action = set\n";
  write({
    "in.bom": "class Loan { int amount; void close(); }",
    "in_en.voc": "Loan#concept.label = loan\nLoan.close()#phrase.action = close {this}",
    "out_en.voc": own,
  });
  const stderr = "out_en.voc:3:1: warning: The model no longer has Loan.rate. Its label is kept, but not used.\n";
  const summary = "out.bom: 1 class, 1 attribute\n";
  expect(run("in.bom -o out.bom")).toMatchObject({ status: 0, stdout: `${summary}out_en.voc: 1 new phrase\n`, stderr });
  expect(run("in.bom -o out.bom")).toMatchObject({ status: 0, stdout: summary, stderr });
  expect(read("out_en.voc")).toBe(`${own}\n\nLoan.close()#phrase.action = close {this}\n`);
});

const rules = (model) => `<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:rw="urn:rulewright:annotations">
<rw:vocabulary version="1" model="${model}"/>
<pattern id="a"><rw:sentence version="1">the amount of the loan must be at most 5;</rw:sentence></pattern>
<pattern id="b"><rw:sentence version="1">the rate of the loan must be at most 5;</rw:sentence></pattern></schema>`;

it("names the sentences that the new model breaks", () => {
  write({
    "samples/1.json": '{"loan": {"amount": 1}}',
    "near.sch": rules("out.bom"),
    "other.sch": rules("other.bom"),
    "far/r.sch": rules("gone.xsd"),
  });
  const { status, stdout, stderr } = run("samples -o out.bom --rules far/r.sch");
  expect(status).toBe(0);
  expect(stdout.split("\n").slice(1)).toEqual([
    "far/r.sch: 1 of 2 sentences broken",
    "near.sch: 1 of 2 sentences broken",
    "",
  ]);
  expect(stderr).toMatch(/^near\.sch:4:4\d: warning: The sentence "b" does not fit the new model\. .*rate/m);
});

it.each([
  ["bad.bom -o old.bom", "bad.bom:1:7: error"],
  ["old.bom -o old.bom", "would replace it"],
  ["good.bom -o new.json", "ends in .bom"],
  ["good.bom -o folder.bom", "not an ordinary file"],
  ["good.bom -o new.bom --rules none.sch", "no such file"],
  ["good.bom -o new.bom --rules plain.sch", "These rules have no model"],
  ["t.csv -o new.json --rules plain.sch", "--rules"],
])("refuses %s, and changes nothing", (line, cause) => {
  const files = {
    "old.bom": "class Old {}",
    "bad.bom": "class A {",
    "good.bom": "class A {}",
    "good_en.voc": "A#concept.label = a",
    "folder.bom/a": "",
    "plain.sch": '<schema xmlns="http://purl.oclc.org/dsdl/schematron"/>',
    "t.csv": "key1,t\na,1\n",
  };
  write(files);
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(Object.keys(files).map(read)).toEqual(Object.values(files));
  expect(readdirSync(cwd)).toHaveLength(Object.keys(files).length);
});
