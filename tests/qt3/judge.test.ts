import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { readCatalog } from "./catalog.js";
import { judge } from "./judge.js";

const folder = mkdtempSync(join(tmpdir(), "rulewright-catalog-"));
afterAll(() => rmSync(folder, { recursive: true }));

function caseOf(test, result, before = "") {
  writeFileSync(join(folder, "catalog.xml"), '<catalog><test-set name="set" file="set.xml"/></catalog>');
  writeFileSync(
    join(folder, "set.xml"),
    `<test-set><test-case name="case">${before}<test><![CDATA[${test}]]></test><result>${result}</result></test-case></test-set>`,
  );
  return readCatalog(folder, () => true)[0];
}

describe("the QT3 runner", () => {
  it.each([
    ["<assert-true/>", "true()", "1"],
    ["<assert-false/>", "false()", "()"],
    ["<assert-empty/>", "()", "''"],
    ["<assert-count>2</assert-count>", "1, 1", "1"],
    ["<assert>$result > 1</assert>", "2", "1"],
    ["<assert-eq>1</assert-eq>", "1.0", "'1'"],
    ["<assert-deep-eq>1, 2</assert-deep-eq>", "1, 2", "2, 1"],
    ["<assert-permutation>1, 2, 2</assert-permutation>", "2, 1, 2", "1, 1, 2"],
    ["<assert-type>xs:integer</assert-type>", "1", "1.0"],
    ["<assert-string-value>1 2</assert-string-value>", "1, 2", "'1  2'"],
    ["<assert-xml>&lt;a>&lt;/a></assert-xml>", "parse-xml('<a/>')", "parse-xml('<a><!--b--></a>')"],
    ["<serialization-matches>^1$</serialization-matches>", "1", "11"],
    ['<assert-serialization-error code="SENR0001"/>', "map {}", "1"],
    ['<error code="FOAR0001"/>', "1 div 0", "1 + 'a'"],
    ["<not><assert-true/></not>", "false()", "error()"],
    ["<any-of><assert-true/><assert-empty/></any-of>", "()", "false()"],
    ["<all-of><assert-count>1</assert-count><assert-true/></all-of>", "true()", "false()"],
  ])("judges %s", (result, passing, failing) => {
    expect(judge(caseOf(passing, result), false)).toBeUndefined();
    expect(judge(caseOf(failing, result), false)).toMatch(/^expected /);
  });

  it("says why a case cannot be run", () => {
    const obstacle = (before) => caseOf("1", "<assert-true/>", before).obstacle;
    expect(obstacle('<dependency type="spec" value="XQ10+"/>')).toBe("needs spec XQ10+");
    expect(obstacle('<dependency type="spec" value="XP30+ XQ10+"/>')).toBeUndefined();
    expect(obstacle('<environment><source role="." file="gone.xml"/></environment>')).toMatch(/gone\.xml/);
  });
});
