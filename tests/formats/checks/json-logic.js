import assert from "node:assert/strict";
import { join } from "node:path";

const CASES = 1138;
const AT_LEAST = 1119;

export default function check({ shared, test }) {
  const lines = ["", "suites/index.json"].map((path) => {
    const { line, passed, failed } = test([join(shared, "formats/json-logic", path)], [0, 1]);
    assert.equal(passed + failed, CASES, `${line}, but there are ${CASES} cases.`);
    assert.ok(passed >= AT_LEAST, `${line}, but at least ${AT_LEAST} should pass.`);
    return line;
  });
  assert.equal(lines[0], lines[1]);
  return lines[0];
}
