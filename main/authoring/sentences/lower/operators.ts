/** The operators that give a value. Each gives nothing if an operand is missing, apart from `join` and the aggregates. */
import { stringLiteral } from "../../generated/xpath.js";
import type { Expression } from "../syntax.js";
import { call, type Code, code, infix, Level, primary, within } from "./code.js";
import type { Lowering } from "./expressions.js";

const AGGREGATES = { count: "count", sum: "sum", least: "min", greatest: "max", average: "avg" };
const OF_TEXT = { length: "string-length", "upper-case": "upper-case", "lower-case": "lower-case" };
const OF_DATE = { "day-of": "day-from-date", "month-of": "month-from-date", "year-of": "year-from-date" };
const UNITS = {
  days: ["dayTimeDuration", "D"],
  months: ["yearMonthDuration", "M"],
  years: ["yearMonthDuration", "Y"],
};

export function operate(lowering: Lowering, expression: Extract<Expression, { kind: "operation" }>): Code {
  const { operator, operands } = expression;
  const { paths } = lowering.setting;
  const value = (at: number): Code => lowering.value(operands[at]);
  const chain = (sign: string, level: Level): Code =>
    lowering.alike(operands).reduce((left, right) => infix(left, sign, right, level));
  switch (operator) {
    case "join":
      return operands.map((each) => asText(lowering, each)).reduce((a, b) => infix(a, "||", b, Level.Join));
    case "length":
    case "upper-case":
    case "lower-case":
      return code(`${within(value(0), Level.Map)} ! ${OF_TEXT[operator]}(.)`, Level.Map);
    case "add":
      return chain("+", Level.Sum);
    case "subtract":
      return chain("-", Level.Sum);
    case "multiply":
      return chain("*", Level.Product);
    case "divide": {
      const [, divisor] = operands;
      const isSafe = divisor.kind === "literal" && Number(divisor.value) !== 0;
      const nonZero = isSafe ? value(1) : primary(`${within(value(1), Level.Primary)}[. ne 0]`);
      return infix(value(0), "div", nonZero, Level.Product);
    }
    case "negate":
      return code(`-${within(value(0), Level.Map)}`, Level.Unary);
    case "round":
      return primary(paths.call("round", value(0).text, operands.length > 1 ? value(1).text : "0"));
    case "absolute":
      return call("abs", value(0));
    case "count":
    case "sum":
    case "least":
    case "greatest":
    case "average": {
      const items = operands.length === 1 ? value(0) : call("", ...lowering.alike(operands));
      return lowering.named(expression, call(AGGREGATES[operator], items));
    }
    case "distinct":
      return call("distinct-values", value(0));
    case "only": {
      const all = operands[0].type.primitive ? call("distinct-values", value(0)) : value(0);
      const why = stringLiteral(`Several items give different values for "${lowering.words(expression)}".`);
      return code(
        `let $all := ${all.text} return if (count($all) gt 1) then error((), ${why}) else $all`,
        Level.Clause,
      );
    }
    case "recital":
      return listed(value(0), "; ");
    case "now":
      return lowering.named(expression, primary("current-dateTime()"));
    case "today":
      return lowering.named(expression, primary("adjust-date-to-timezone(current-date(), ())"));
    case "days":
    case "months":
    case "years": {
      const [type, unit] = UNITS[operator];
      const [count] = operands;
      const of = (number: string): Code => primary(`${paths.type(type)}('P${number}${unit}')`);
      const isWhole = count.kind === "literal" && /^\d+$/.test(count.value);
      return isWhole ? of(count.value) : infix(value(0), "*", of("1"), Level.Product);
    }
    case "day-of":
    case "month-of":
    case "year-of":
      return call(OF_DATE[operator], lowering.day(operands[0]));
    case "days-between": {
      const [from, to] = operands.map((each) => lowering.day(each));
      return lowering.named(expression, call("days-from-duration", infix(to, "-", from, Level.Sum)));
    }
    case "years-between":
      return lowering.named(
        expression,
        primary(paths.call("years-between", ...operands.map((each) => lowering.day(each).text))),
      );
    default:
      throw new Error(`"${operator}" is a test, and has no value of its own.`);
  }
}

/** A collection is written with commas. */
export function asText(lowering: Lowering, expression: Expression): Code {
  const value = lowering.value(expression);
  return expression.type.isMany ? listed(value, ", ") : value;
}

export const listed = (values: Code, separator: string): Code =>
  call("string-join", code(`${within(values, Level.Map)} ! string()`, Level.Map), primary(stringLiteral(separator)));
