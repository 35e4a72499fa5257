/** What a table leaves out, says twice or can never say. docs/table-analysis.md describes the findings. */
import { rowName, scenarioName } from "../bind.js";
import { wordsFor } from "../decide.js";
import type { Example, Meaning } from "../meaning.js";
import type { Scenario, TableProblem } from "../table.js";
import { gapAround } from "./gaps.js";
import { exampleWords, listed } from "./notation.js";
import { disagreements, outranking, wantsMatch } from "./policy.js";
import { type Box, type Space, common, exampleIn, isEmpty, meet, spaceOf, uncovered } from "./space.js";

export type TableFindingCode =
  | "table-gap"
  | "table-overlap"
  | "table-contradiction"
  | "table-unreachable"
  | "table-empty-cell"
  | "table-analysis-incomplete";

export interface TableFinding extends TableProblem {
  readonly code: TableFindingCode;
  /** All that it is about, in order. `scenario` is the one to mark. */
  readonly scenarios: readonly number[];
  /** A value for every condition's fact. There is none where no message could show the finding. */
  readonly example?: Example;
  /** The scenario that closes a gap, with empty outputs. It overlaps no scenario, and no other gap's. */
  readonly add?: Scenario;
}

export interface Limits {
  /** How many gaps are listed, and as many overlaps, contradictions and empty cells. */
  readonly listed: number;
  /** For the search for gaps, and again for the search for unreachable scenarios. */
  readonly steps: number;
}

export const LIMITS: Limits = { listed: 20, steps: 1_000_000 };

interface Analysis {
  readonly meaning: Meaning;
  readonly space: Space;
  readonly limits: Limits;
}

const finding = (
  code: TableFindingCode,
  text: string,
  scenarios: readonly number[] = [],
  more: Partial<TableFinding> = {},
): TableFinding => ({ severity: "warning", code, text, scenarios, scenario: scenarios.at(-1), ...more });

const incomplete = (text: string): TableFinding =>
  finding("table-analysis-incomplete", `The analysis is incomplete: ${text}`);

/** An example from a box, and ` when …` for the facts that the box narrows. */
function shown({ space }: Analysis, box: Box): { example: Example; when: string } {
  const example = exampleIn(space, box);
  const facts = space.axes.filter(({ all }, at) => box[at] !== all).map(({ fact }) => fact);
  return { example, when: facts.length > 0 ? `, for example when ${exampleWords(example, facts)}` : "" };
}

function* gaps(analysis: Analysis): Generator<TableFinding> {
  const { meaning, space, limits } = analysis;
  if (!wantsMatch(meaning)) return;
  const taken = space.boxes.filter((box) => !isEmpty(box));
  const budget = { steps: limits.steps };
  for (let count = 0; ; count++) {
    const part = uncovered(space.whole, taken, budget);
    if (part === "covered") return;
    if (part === "unknown") return yield incomplete("the table is too intricate to find every gap.");
    if (count === limits.listed) return yield incomplete(`there are more gaps than the ${count} listed.`);
    const { box, cells } = gapAround(meaning, space, part, taken);
    taken.push(box);
    const { example, when } = shown(analysis, box);
    const text = `No scenario covers ${when ? "some messages" : "any message"}${when}.`;
    if (cells)
      yield finding("table-gap", text, [], {
        example,
        add: { conditions: cells, outputs: meaning.outputs.map(() => "") },
      });
    else yield finding("table-gap", `${text} Only a row of states can ask for values that disagree.`, [], { example });
  }
}

function* overlaps(analysis: Analysis): Generator<TableFinding> {
  const { meaning, space, limits } = analysis;
  const { hitPolicy } = meaning;
  if (hitPolicy !== "agree" && hitPolicy !== "unique" && hitPolicy !== "any") return;
  const counts = { overlap: 0, contradiction: 0 };
  const isFull = (): boolean =>
    counts.contradiction > limits.listed && (hitPolicy === "any" || counts.overlap > limits.listed);
  for (const [b, box] of space.boxes.entries())
    for (let a = 0; a < b && !isFull(); a++) {
      if (!meet(space.boxes[a], box)) continue;
      const rows = disagreements(meaning, a, b);
      const kind = rows.length > 0 ? "contradiction" : "overlap";
      if ((kind === "overlap" && hitPolicy === "any") || ++counts[kind] > limits.listed) continue;
      const { example, when } = shown(analysis, common(space.boxes[a], box));
      const both = `Scenarios ${scenarioName(a)} and ${scenarioName(b)}`;
      const outputs = `output${rows.length > 1 ? "s" : ""} ${listed(rows.map((row) => rowName("outputs", row)))}`;
      const text =
        kind === "contradiction"
          ? `${both} contradict each other in ${outputs}. Both apply${when || " to every message"}.`
          : `${both} overlap${when}. ${hitPolicy === "unique" ? "Only one scenario may apply." : "Their outputs agree."}`;
      yield finding(`table-${kind}`, text, [a, b], { example });
    }
  for (const [kind, count] of Object.entries(counts))
    if (count > limits.listed) yield incomplete(`there are more ${kind}s than the ${limits.listed} listed.`);
}

function impossible({ meaning, space }: Analysis, scenario: number): TableFinding {
  const axis = space.axes[space.boxes[scenario].indexOf(0n)];
  const cells = meaning.scenarios[scenario].conditions;
  const alone = axis.rows.find((row) => axis.matching(cells[row]) === 0n);
  const rows = alone === undefined ? axis.rows.filter((row) => cells[row].kind !== "any") : [alone];
  const names = listed(rows.map((row) => rowName("conditions", row)));
  const why = `${wordsFor(axis.fact)} cannot meet ${rows.length > 1 ? `conditions ${names} together` : `condition ${names}`}`;
  const text = `Scenario ${scenarioName(scenario)} can never apply: ${why}.`;
  return finding("table-unreachable", text, [scenario], { part: "conditions", row: rows.at(-1) });
}

const MOST_NAMED = 5;

function* unreachable(analysis: Analysis): Generator<TableFinding> {
  const { meaning, space, limits } = analysis;
  const budget = { steps: limits.steps };
  let undecided = 0;
  for (const [scenario, box] of space.boxes.entries()) {
    if (meaning.scenarios[scenario].conditions.some(({ kind }) => kind === "empty")) continue;
    if (isEmpty(box)) {
      if (!space.axes[box.indexOf(0n)].isPartial) yield impossible(analysis, scenario);
      continue;
    }
    const rivals = outranking(meaning, scenario).filter((other) => meet(space.boxes[other], box));
    const part = uncovered(
      box,
      rivals.map((other) => space.boxes[other]),
      budget,
    );
    if (part === "unknown") undecided++;
    if (part !== "covered" || space.axes.some(({ isPartial }) => isPartial)) continue;
    const alone = rivals.find((other) => box.every((set, at) => (set & space.boxes[other][at]) === set));
    const winners = alone === undefined ? rivals : [alone];
    const names = winners.slice(0, MOST_NAMED).map(scenarioName);
    if (winners.length > MOST_NAMED) names.push(`${winners.length - MOST_NAMED} more`);
    const { example, when } = shown(analysis, box);
    const who = winners.length > 1 ? `one of ${listed(names)}` : names[0];
    const text = `Scenario ${scenarioName(scenario)} never decides: wherever it applies, ${who} takes precedence${when}.`;
    yield finding(
      "table-unreachable",
      text,
      [...winners, scenario].sort((a, b) => a - b),
      { scenario, example },
    );
  }
  if (undecided > 0)
    yield incomplete(`the table is too intricate to tell whether ${undecided} of its scenarios can decide.`);
}

function* emptyCells({ meaning, space, limits }: Analysis): Generator<TableFinding> {
  let count = 0;
  for (const [scenario, cells] of meaning.scenarios.entries())
    for (const part of ["conditions", "outputs"] as const)
      for (const [row, cell] of cells[part].entries()) {
        if (cell.kind !== "empty" || "isMeant" in cell || ++count > limits.listed) continue;
        const asked = (at: number): boolean => cells.conditions[at].kind !== "empty";
        const box = space.axes.map((axis) =>
          axis.rows.filter(asked).reduce((set, at) => set & axis.matching(cells.conditions[at]), axis.all),
        );
        const lack =
          part === "outputs"
            ? `gives nothing for output ${rowName(part, row)}`
            : `says nothing about condition ${rowName(part, row)}, and so never applies`;
        const example = isEmpty(box) ? undefined : exampleIn(space, box);
        yield finding("table-empty-cell", `Scenario ${scenarioName(scenario)} ${lack}.`, [scenario], {
          part,
          row,
          example,
        });
      }
  if (count > limits.listed) yield incomplete(`${limits.listed} of ${count} empty cells are listed.`);
}

/** Unless one of the findings is `table-analysis-incomplete`, there are no others. All are warnings. */
export function analyseTable(meaning: Meaning, limits = LIMITS): TableFinding[] {
  const analysis = { meaning, space: spaceOf(meaning), limits };
  const partial = analysis.space.axes
    .filter(({ isPartial }) => isPartial)
    .map(({ fact }) => incomplete(`the repeated values of ${wordsFor(fact)} combine in too many ways.`));
  const findings = [...[gaps, overlaps, unreachable, emptyCells].flatMap((find) => [...find(analysis)]), ...partial];
  const isNote = ({ code }: TableFinding): number => Number(code === "table-analysis-incomplete");
  return findings.sort((a, b) => isNote(a) - isNote(b));
}
