/** Gives a table its meaning: rows become places in a message, and cells become tests and values of their types. */
import { didYouMean } from "../../engine/spelling.js";
import type { Primitive } from "../model/model.js";
import type { Vocabulary } from "../vocabulary/vocabulary.js";
import { type Location, locate } from "./bind-places.js";
import { rowName, rowQuestion, rowSentence, scenarioName } from "./bind-words.js";
import { type Literal, TYPE_WORDS, isNumeric, lookOf, valueAs } from "./cells-values.js";
import {
  CellError,
  type Part,
  STATE_WORDS,
  type Written,
  literalsOf,
  namesNull,
  nullTest,
  passes,
  readCell,
  readLiteral,
  stateOf,
  testOf,
} from "./cells.js";
import type { BoundRow, ConditionCell, Fact, Meaning, OutputCell, Test } from "./meaning.js";
import type { Row, State, Table, TableProblem } from "./table.js";

export { rowName, rowSentence, scenarioName };

/** A row with its cells. */
interface Line {
  readonly part: Part;
  readonly index: number;
  readonly row: Row;
  readonly cells: readonly string[];
  readonly location: Location;
}

/** Where a text stands in its row: under a scenario, or in the row's own fields. */
type Spot = number | "value" | "domain" | "default";

const isBlank = (text: string | undefined): text is "" | undefined => !text?.trim();
const equalTo = (text: string): Written => ({ kind: "comparison", comparison: "=", value: readLiteral(text) });
const rowTest = ({ comparison, value }: NonNullable<Row["test"]>, part: Part): Written =>
  (part === "conditions" && nullTest(comparison, value)) || {
    kind: "comparison",
    comparison,
    value: readLiteral(value),
  };

function readable(read: () => Written): Written[] {
  try {
    return [read()];
  } catch (error) {
    if (error instanceof CellError) return [];
    throw error;
  }
}

/** What most values look like, so that a slip is an error and does not turn a row of numbers into text. */
function inferredType(lines: readonly Line[]): Primitive {
  const values = lines
    .flatMap(({ part, row: { test, domain, default: fallback }, cells }) => [
      ...(isBlank(domain) ? [] : readable(() => readCell(domain))),
      ...(test
        ? readable(() => rowTest(test, part))
        : [...cells, fallback]
            .filter((cell) => cell?.trim() !== "-")
            .flatMap((cell) => (isBlank(cell) ? [] : readable(() => (part === "outputs" ? equalTo : readCell)(cell))))),
    ])
    .flatMap(literalsOf);
  const ordered = values.filter(({ isOrdered }) => isOrdered);
  const looks = (ordered.length > 0 ? ordered : values).map(({ literal }) => lookOf(literal));
  if (looks.includes("dateTime") && looks.every((look) => look.startsWith("date"))) return "dateTime";
  const count = (type: Primitive): number => looks.filter((look) => look === type).length;
  const [commonest] = [...new Set(looks)].filter((look) => look !== "text").sort((a, b) => count(b) - count(a));
  if (ordered.length > 0) return commonest ?? (ordered.some(({ literal }) => literal.type) ? "text" : "decimal");
  return commonest && count(commonest) > count("text") ? commonest : "text";
}

function testsForNull({ part, row: { test }, cells }: Line): boolean {
  if (part === "outputs") return false;
  if (test) return nullTest(test.comparison, test.value) !== undefined;
  return cells.some((cell) => cell.includes("null") && readable(() => readCell(cell)).some(namesNull));
}

class Binder {
  readonly problems: TableProblem[] = [];

  report(
    { part, index }: Pick<Line, "part" | "index">,
    spot: Spot | undefined,
    severity: TableProblem["severity"],
    code: string,
    text: string,
  ): void {
    const name = rowName(part, index);
    const where =
      typeof spot === "number"
        ? `Cell ${scenarioName(spot)}${part === "outputs" ? "-" : ""}${name}`
        : spot
          ? `The ${spot} of row ${name}`
          : `Row ${name}`;
    this.problems.push({
      part,
      row: index,
      ...(typeof spot === "number" && { scenario: spot }),
      severity,
      code,
      text: `${where}: ${text}`,
    });
  }

  private attempt<T>(line: Line, spot: Spot, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      this.report(line, spot, "error", typeof spot === "number" ? "bad-cell" : `bad-${spot}`, error.message);
      return undefined;
    }
  }

  private value({ location: { values, type: modelType } }: Line, literal: Literal, type: Primitive): string {
    const labelled = values?.some(({ name }) => name === literal.text)
      ? undefined
      : values?.find(({ label }) => !literal.type && label.toLowerCase() === literal.text.toLowerCase());
    const value = valueAs(labelled ? { text: labelled.name } : literal, type);
    if (value !== undefined) return value;
    const [noun, example] = TYPE_WORDS[type];
    throw new CellError(
      `"${literal.text}" is not ${noun}. Write one like ${example}${modelType ? "" : ", or set the row's type"}.`,
    );
  }

  private test(
    line: Line,
    spot: Spot,
    { type, domain }: Pick<Fact, "type" | "domain">,
    read: () => Written,
  ): Test | undefined {
    const test = this.attempt(line, spot, () => testOf(read(), type, (literal) => this.value(line, literal, type)));
    if (!test || !domain) return test;
    for (const value of listedValues(test).filter((each) => !passes(domain, each, type))) {
      const text = `"${value}" is not among the values that the row can have.${didYouMean(value, listedValues(domain))}`;
      this.report(line, spot, "warning", "outside-domain", text);
    }
    return test;
  }

  /** `lines` are all the rows about one place. */
  fact(lines: readonly Line[]): Fact {
    const { type: modelType, isMany, values, ...place } = lines[0].location;
    const type = lines.find(({ row }) => row.type)?.row.type ?? modelType ?? inferredType(lines);
    let domain: Test | undefined;
    for (const line of lines) {
      const { type: own, domain: text } = line.row;
      if (own && own !== type)
        this.report(
          line,
          undefined,
          "error",
          "two-types",
          `It is ${TYPE_WORDS[own][0]} here, and ${TYPE_WORDS[type][0]} in an earlier row. Give both one type.`,
        );
      const test = isBlank(text) ? undefined : this.test(line, "domain", { type }, () => readCell(text));
      if (test && domain && JSON.stringify(test) !== JSON.stringify(domain))
        this.report(
          line,
          "domain",
          "warning",
          "two-domains",
          "An earlier row about the same value has another domain, which is the one that counts.",
        );
      domain ??= test;
    }
    domain ??= values && {
      kind: "or",
      tests: values.map(({ name }) => ({ kind: "equals", value: valueAs({ text: name }, type) ?? name })),
    };
    const hasBoth = ({ part, row, cells }: Line): boolean =>
      part === "conditions" && !!row.test && cells.some((cell) => stateOf(cell, part) === "10");
    return {
      ...place,
      type,
      canRepeat: !!isMany || lines.some(hasBoth),
      isOptional: lines.some(testsForNull),
      ...(domain && { domain }),
      isDomainEnforced: lines.some(({ part, row }) => part === "conditions" && !isBlank(row.domain)),
      question: rowQuestion(lines[0].row),
    };
  }

  row(line: Line, fact: Fact): BoundRow {
    const { row } = line;
    const { test: written } = row;
    if (written && isBlank(written.value))
      this.report(
        line,
        undefined,
        "error",
        "bad-value",
        `It needs a value to compare with, such as ${TYPE_WORDS[fact.type][1]}.`,
      );
    const test =
      written && !isBlank(written.value)
        ? this.test(line, "value", fact, () => rowTest(written, line.part))
        : undefined;
    const fallback = line.part === "outputs" ? this.output(line, "default", row.default ?? "", fact) : undefined;
    return {
      fact,
      sentence: rowSentence(row),
      ...(test && { test }),
      ...(fallback &&
        fallback.kind !== "empty" && { default: fallback.kind === "state" ? fallback.state : fallback.value }),
    };
  }

  private state(line: Line, spot: Spot, text: string): State | undefined {
    const [no, yes, third, fourth] = STATE_WORDS[line.part];
    return this.attempt(line, spot, () => {
      const state = stateOf(text, line.part);
      if (state) return state;
      throw new CellError(
        `"${text.trim()}" is not a state. Write ${yes}, ${no}, ${third} or ${fourth}, or take the comparison out of the row.`,
      );
    });
  }

  condition(line: Line, scenario: number, { fact, test: asked }: BoundRow): ConditionCell {
    const text = line.cells[scenario];
    if (isBlank(text)) return { kind: "empty" };
    if (!line.row.test) {
      const test = this.test(line, scenario, fact, () => readCell(text));
      return !test ? { kind: "empty" } : test.kind === "any" ? test : { kind: "all", test };
    }
    const state = this.state(line, scenario, text);
    if (!state || !asked) return { kind: "empty" };
    if (state === "11") return { kind: "any" };
    return { kind: state === "10" ? "mixed" : "all", test: state === "00" ? { kind: "not", test: asked } : asked };
  }

  output(line: Line, spot: Spot, text: string, fact: Fact): OutputCell {
    if (isBlank(text)) return { kind: "empty" };
    if (text.trim() === "-") return { kind: "empty", isMeant: true };
    if (line.row.test) {
      const state = this.state(line, spot, text);
      return state ? { kind: "state", state } : { kind: "empty" };
    }
    const test = this.test(line, spot, fact, () => equalTo(text));
    if (test?.kind !== "equals") return { kind: "empty" };
    if (fact.type === "integer" && test.value.includes("."))
      this.report(line, spot, "error", "bad-cell", `${test.value} is not a whole number. Write one like 18.`);
    return { kind: "value", value: test.value };
  }

  policy({ hitPolicy }: Table, outputs: readonly (readonly [Line, BoundRow])[]): void {
    for (const [line, { fact }] of outputs) {
      const earlier = outputs.find(([{ row }, other]) => !row.test && other.fact === fact)?.[0];
      if (!line.row.test && earlier && earlier !== line)
        this.report(
          line,
          undefined,
          "error",
          "repeated-output",
          `Row ${rowName("outputs", earlier.index)} already gives this value. Remove one of the two.`,
        );
      const isEmpty = line.cells.every(isBlank);
      const needs =
        hitPolicy === "collect-sum" && !isNumeric(fact.type)
          ? "numbers"
          : line.row.test
            ? "values, and not states"
            : undefined;
      if (hitPolicy.startsWith("collect-") && needs && !isEmpty)
        this.report(
          line,
          undefined,
          "error",
          "bad-hit-policy",
          `The hit policy ${hitPolicy} needs ${needs}. Change the row or the hit policy.`,
        );
    }
    const isRanked = hitPolicy === "priority" || hitPolicy === "output-order";
    if (isRanked && outputs.length > 0 && !outputs.some(([{ row }, { fact }]) => !row.test && fact.domain)) {
      const text = `The hit policy ${hitPolicy} ranks by an output's domain, such as "high", "low". There is none, so scenarios rank from left to right.`;
      this.report(outputs[0][0], undefined, "warning", "no-priorities", text);
    }
  }
}

/** The single values that a test names. */
export const listedValues = (test: Test): string[] =>
  test.kind === "equals" ? [test.value] : test.kind === "or" ? test.tests.flatMap(listedValues) : [];

const keyOf = ({ parameter, steps }: Location): string =>
  JSON.stringify([parameter.name, steps.map(({ node, uri, local }) => [node, uri, local])]);

/** It has a meaning only if no problem is an error. Empty cells are no problem here: the analysis tells of them. */
export function bindTable(table: Table, vocabulary?: Vocabulary): { meaning?: Meaning; problems: TableProblem[] } {
  const binder = new Binder();
  const lines = (["conditions", "outputs"] as const).flatMap((part) =>
    table[part].flatMap((row, index): Line[] => {
      const location = locate(row, part, vocabulary);
      const cells = table.scenarios.map((scenario) => scenario[part][index] ?? "");
      if ("parameter" in location) return [{ part, index, row, cells, location }];
      binder.report({ part, index }, undefined, "error", location.code, location.text);
      return [];
    }),
  );
  const keys = lines.map(({ location }) => keyOf(location));
  const facts = new Map<string, Fact>();
  const rows = lines.map((line, at) => {
    const fact = facts.get(keys[at]) ?? binder.fact(lines.filter((_, other) => keys[other] === keys[at]));
    facts.set(keys[at], fact);
    return [line, binder.row(line, fact)] as const;
  });
  const [conditions, outputs] = ["conditions", "outputs"].map((part) => rows.filter(([line]) => line.part === part));
  const scenarios = table.scenarios.map((_, at) => ({
    conditions: conditions.map(([line, row]) => binder.condition(line, at, row)),
    outputs: outputs.map(([line, { fact }]) => binder.output(line, at, line.cells[at], fact)),
  }));
  binder.policy(table, outputs);
  const { problems } = binder;
  if (problems.some(({ severity }) => severity === "error")) return { problems };
  const meaning = {
    table,
    ...(vocabulary && { vocabulary }),
    hitPolicy: table.hitPolicy,
    conditions: conditions.map(([, row]) => row),
    outputs: outputs.map(([, row]) => row),
    scenarios,
  };
  return { meaning, problems };
}
