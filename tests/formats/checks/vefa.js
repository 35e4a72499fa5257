import assert from "node:assert/strict";
import { join } from "node:path";

const SETS = [
  ["en16931-ubl", "EN16931-UBL-validation.sch", "915 passed, 0 failed"],
  ["peppol-ubl", "PEPPOL-EN16931-UBL.sch", "361 passed, 0 failed"],
];

export default function check({ shared, test }) {
  return SETS.map(([name, rules, expected]) => {
    const folder = join(shared, "corpus", name);
    const { line } = test([join(folder, "unit-tests"), "--rules", join(folder, "rules", rules)]);
    assert.equal(line, expected);
    return `${name} ${line}`;
  }).join("; ");
}
