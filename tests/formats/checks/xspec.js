import assert from "node:assert/strict";
import { join } from "node:path";

const CASES = 148;
const AT_LEAST = 138;

export default function check({ shared, rulewright }) {
  const lines = rulewright(["test", join(shared, "formats/xspec"), "--format", "jsonl"])
    .trimEnd()
    .split("\n");
  const results = lines.map((line) => JSON.parse(line));
  const [passed, skipped] = ["passed", "skipped"].map((wanted) => results.filter(({ status }) => status === wanted));
  const found = `${passed.length} passed, ${skipped.length} skipped`;
  assert.equal(passed.length + skipped.length, CASES, `${found}, but there are ${CASES} expectations.`);
  assert.ok(passed.length >= AT_LEAST, `${found}, but at least ${AT_LEAST} should pass.`);
  for (const { file, line, expectations } of skipped)
    assert.ok(expectations[0].actual, `${file}:${line} is skipped without a reason.`);
  return found;
}
