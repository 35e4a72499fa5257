// Adds up the JSON reports of the test runners.

export const vitestCounts = (report) => ({
  passed: report.numPassedTests,
  failed: report.numFailedTests,
  skipped: report.numPendingTests + report.numTodoTests,
});

export const playwrightCounts = ({ stats }) => ({
  passed: stats.expected + stats.flaky,
  failed: stats.unexpected,
  skipped: stats.skipped,
});

/** A runner that failed without a failed test, say on a file that does not load, counts as one failure. */
export function tally(runs) {
  const total = { passed: 0, failed: 0, skipped: 0 };
  for (const { status, counts } of runs) {
    total.passed += counts?.passed ?? 0;
    total.failed += counts?.failed || (status !== 0 || !counts ? 1 : 0);
    total.skipped += counts?.skipped ?? 0;
  }
  return total;
}
