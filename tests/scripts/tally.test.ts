import { expect, it } from "vitest";
import { playwrightCounts, tally, vitestCounts } from "../../scripts/tally.js";

it("adds up both runners", () => {
  const unit = vitestCounts({ numPassedTests: 5, numFailedTests: 2, numPendingTests: 1, numTodoTests: 0 });
  const endToEnd = playwrightCounts({ stats: { expected: 3, unexpected: 1, flaky: 0, skipped: 4 } });
  expect(tally([unit, endToEnd].map((counts) => ({ status: 1, counts })))).toEqual({
    passed: 8,
    failed: 3,
    skipped: 5,
  });
});

it("counts a runner that failed outside any test, or left no report", () => {
  const counts = { passed: 2, failed: 0, skipped: 0 };
  expect(tally([{ status: 0, counts }, { status: 1, counts }, { status: 0 }])).toMatchObject({ passed: 4, failed: 2 });
});
