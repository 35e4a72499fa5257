// Tables of 20 conditions by 200 scenarios, and the analysis, which the library does not export.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { root } from "../../scripts/run.js";

const [CONDITIONS, SCENARIOS, TOP] = [20, 200, 1000];

export function loadAnalysis(folder) {
  const outfile = join(folder, "analysis.mjs");
  const contents = 'export { bindTable } from "./bind.js"; export { analyseTable } from "./analysis/analyse.js";';
  buildSync({
    stdin: { contents, resolveDir: join(root, "main/authoring/tables") },
    bundle: true,
    format: "esm",
    outfile,
  });
  return import(pathToFileURL(outfile).href);
}

let seed = 1;
const below = (count) => (seed = (seed * 48_271) % 2_147_483_647) % count;
const times = (length, make) => Array.from({ length }, make);

/** A scenario is a span `[from, to)` for each condition, within `[0, top)`. Some conditions in ten are asked about. */
const random = (top, asked) =>
  times(SCENARIOS, () =>
    times(CONDITIONS, () => {
      if (below(10) >= asked) return [0, top];
      const cut = 1 + below(top - 1);
      return below(2) ? [below(cut), cut] : [cut, top - below(top - cut)];
    }),
  );

/** Cuts the whole into scenarios, so there is no gap and no overlap to stop at. */
function complete(top) {
  const scenarios = [times(CONDITIONS, () => [0, top])];
  while (scenarios.length < SCENARIOS) {
    const [at, row] = [below(scenarios.length), below(CONDITIONS)];
    const [from, to] = scenarios[at][row];
    if (to - from < 2) continue;
    const cut = from + 1 + below(to - from - 1);
    scenarios.splice(
      below(scenarios.length),
      0,
      scenarios.splice(at, 1, scenarios[at].with(row, [from, cut]))[0].with(row, [cut, to]),
    );
  }
  return scenarios;
}

const state = ([from, to]) => (to - from === 2 ? "11" : `0${from}`);
const range = ([from, to]) =>
  from === 0 ? (to === TOP ? "-" : `< ${to}`) : to === TOP ? `>= ${from}` : `[${from}..${to})`;

const table = (hitPolicy, row, cell, scenarios) => ({
  hitPolicy,
  conditions: times(CONDITIONS, (_, at) => ({ subject: "order", attribute: `fact${at}`, type: "decimal", ...row })),
  outputs: [{ subject: "price", attribute: "amount" }],
  scenarios: scenarios.map((spans) => ({ conditions: spans.map(cell), outputs: [`${below(5)}`] })),
});

/** By kind, a table for each policy that asks for other work, and of the random ones sparse and dense. */
export function largeTables() {
  const kinds = [
    { name: "states", row: { test: { comparison: ">=", value: "5" } }, cell: state, top: 2 },
    { name: "ranges", row: {}, cell: range, top: TOP },
  ];
  return kinds.flatMap(({ name, row, cell, top }) => {
    const tables = (scenarios) => ["unique", "first"].map((policy) => table(policy, row, cell, scenarios));
    return [
      { kind: `random ${name}`, some: [2, 3, 5, 9].flatMap((asked) => tables(random(top, asked))) },
      { kind: `complete ${name}`, some: tables(complete(top)) },
    ];
  });
}
