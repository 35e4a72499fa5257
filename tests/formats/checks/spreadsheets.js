import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const PAIRS = [
  ["envelope-5-9-12", "envelope_5_9_12.xlsx", "envelope_5_9_12.json"],
  ["receptacle", "receptacle_tests.xlsx", "receptacle_tests.json"],
  ["transformer", "transformer_tests_draft.xlsx", "transformer_tests.json"],
];

const json = (file) => JSON.parse(readFileSync(file, "utf8"));

export default function check({ shared, scratch, rulewright }) {
  for (const [name, sheet, expected] of PAIRS) {
    const [folder, made] = [join(shared, "formats/rct", name), join(scratch, expected)];
    rulewright(["import", join(folder, sheet), "-o", made]);
    assert.deepEqual(json(made), json(join(folder, expected)));
  }
  return `${PAIRS.length} give the JSON beside them`;
}
