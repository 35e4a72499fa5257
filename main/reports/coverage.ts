/** How far tests reach the assertions: for people, as JSON and as LCOV. */
import type { AssertionCoverage } from "../testing/results.js";
import { type Style, counted, jsonLine, paint, printable, printableName } from "./style.js";

const LABEL_WIDTH = 40;

const REACHES = [
  { words: "never reached", tone: "error" },
  { words: "seen passing only", tone: "warning" },
  { words: "seen failing only", tone: "warning" },
  { words: "seen passing and failing", tone: "good" },
] as const;

const reachOf = ({ passed, failed }: AssertionCoverage): (typeof REACHES)[number] =>
  REACHES[(passed > 0 ? 1 : 0) + (failed > 0 ? 2 : 0)];

function labelOf({ id, text }: AssertionCoverage): string {
  if (id !== null) return id;
  return `"${text.length > LABEL_WIDTH ? `${text.slice(0, LABEL_WIDTH - 1)}…` : text}"`;
}

function groupedBy<Key>(
  assertions: readonly AssertionCoverage[],
  keyOf: (assertion: AssertionCoverage) => Key,
): [Key, AssertionCoverage[]][] {
  const groups = new Map<Key, AssertionCoverage[]>();
  for (const assertion of assertions) {
    const group = groups.get(keyOf(assertion)) ?? [];
    groups.set(keyOf(assertion), group);
    group.push(assertion);
  }
  return [...groups];
}

export function coverageText(assertions: readonly AssertionCoverage[], style: Style): string {
  if (assertions.length === 0) return "\nCoverage: these tests ran no rules with assertions.\n";
  const tables = groupedBy(assertions, ({ place }) => place.file).map(([file, own]) => {
    const width = Math.max("assertion".length, ...own.map((assertion) => labelOf(assertion).length));
    const row = (label: string, ...numbers: (number | string)[]): string => {
      const [line, passed, failed] = numbers.map((number) => String(number).padStart(6));
      return printable(`${line}  ${label.padEnd(width)}  ${passed}  ${failed}`);
    };
    const rows = own.map((assertion) => {
      const { place, passed, failed } = assertion;
      const { tone, words } = reachOf(assertion);
      return `${row(labelOf(assertion), place.line, passed, failed)}  ${paint(style, tone, words)}\n`;
    });
    const title = paint(style, "strong", `Coverage of ${printableName(style.shown(file))}`);
    return `\n${title}\n${paint(style, "faint", row("assertion", "line", "passes", "fails"))}\n${rows.join("")}`;
  });
  const totals = REACHES.toReversed().map(
    (reach) => `${assertions.filter((assertion) => reachOf(assertion) === reach).length} ${reach.words}`,
  );
  return `${tables.join("")}\n${counted(assertions.length, "assertion")}: ${totals.join(", ")}\n`;
}

export function coverageJsonLine(assertions: readonly AssertionCoverage[], { shown }: Pick<Style, "shown">): string {
  const coverage = assertions.map(({ id, place: { file, line, column }, passed, failed }) => ({
    id,
    file: shown(file),
    line,
    column,
    passed,
    failed,
  }));
  return jsonLine({ coverage });
}

/** An assertion is a line with two branches: it passes, and it fails. */
export const toLcov = (assertions: readonly AssertionCoverage[], pathOf: (file: string) => string): string =>
  groupedBy(assertions, ({ place }) => place.file)
    .flatMap(([file, own]) => {
      const lines = groupedBy(own, ({ place }) => place.line);
      const hits = lines.map(([, group]) => group.reduce((sum, { passed, failed }) => sum + passed + failed, 0));
      const branches = lines.flatMap(([line, group]) =>
        group.flatMap(({ passed, failed }, block) =>
          [passed, failed].map((count, branch) => `BRDA:${line},${block},${branch},${passed + failed ? count : "-"}`),
        ),
      );
      return [
        "TN:",
        `SF:${printableName(pathOf(file))}`,
        ...branches,
        `BRF:${branches.length}`,
        `BRH:${own.flatMap(({ passed, failed }) => [passed, failed]).filter(Boolean).length}`,
        ...lines.map(([line], index) => `DA:${line},${hits[index]}`),
        `LF:${lines.length}`,
        `LH:${hits.filter(Boolean).length}`,
        "end_of_record",
      ];
    })
    .map((line) => `${line}\n`)
    .join("");
